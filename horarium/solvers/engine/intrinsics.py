"""Machine instructions that Numba has no name for."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

LANES = 8
"""Rows are padded to a multiple of this many costs, which are added as one vector."""


def _lowest_bit(_: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], cgutils.true_bit)

    return types.int64(types.int64), generate


def _add_difference(_: Any, row: Any, weight: Any, plus: Any, minus: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        vector = ir.VectorType(ir.IntType(64), LANES)
        arrays = [context.make_array(signature.args[i])(context, builder, arguments[i]) for i in (0, 2, 3)]
        factor = ir.Constant(vector, ir.Undefined)
        for lane in range(LANES):
            factor = builder.insert_element(factor, arguments[1], cgutils.int32_t(lane))
        with cgutils.for_range(builder, builder.udiv(arrays[0].nitems, cgutils.intp_t(LANES))) as loop:
            at = [
                builder.gep(builder.bitcast(each.data, vector.as_pointer()), [loop.index]) for each in arrays
            ]
            old, added, taken = (builder.load(pointer, align=8) for pointer in at)
            builder.store(builder.add(old, builder.mul(factor, builder.sub(added, taken))), at[0], align=8)

    return types.void(row, types.int64, plus, minus), generate


lowest_bit: Callable[[int], int] = intrinsic(_lowest_bit)
"""The position of the lowest bit that is set in a word that is not 0."""

add_difference: Callable[[Any, int, Any, Any], None] = intrinsic(_add_difference)
"""row += weight * (plus - minus), on contiguous padded rows. LLVM's own loop is slow on rows this short."""
