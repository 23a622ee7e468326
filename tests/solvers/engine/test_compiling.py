import numba

from horarium.solvers.engine.compiling import on_compiling


def test_compiling_is_announced_once_and_only_when_it_happens():
    said, double = [], numba.njit(lambda value: 2 * value)
    with on_compiling(lambda: said.append("first")):
        double(1), double(1.5)
    with on_compiling(lambda: said.append("again")):
        double(2)
    assert said == ["first"]
