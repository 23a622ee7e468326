"""How kernels are compiled, and where the machine code is kept between runs."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event

F = TypeVar("F", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without reference counting, which costs more than a move does.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """A compiled function that only other kernels call."""
    return _inner(function)


def inline(function: F) -> F:
    """A kernel on the hot path, where passing the arrays would cost more than the work."""
    return _inner(function, forceinline=True)


def spliced(function: F) -> F:
    """A kernel that is pasted into its caller before compiling. For thin ones that call large ones.

    Numba optimises each kernel together with all that it calls, so every layer would pay for those again.
    """
    return _inner(function, inline="always")


def _inner(function: F, **options: object) -> F:
    dispatcher = numba.njit(function, no_cpython_wrapper=True, **_OPTIONS, **options)
    template_for = dispatcher.get_call_template
    # Or else each constant that is passed to a kernel has it compiled once more.
    dispatcher.get_call_template = lambda types, named: template_for(
        tuple(map(numba.types.unliteral, types)), named
    )
    return cast(F, dispatcher)


def entry_point(function: F) -> F:
    """A kernel that Python calls. Its cache holds everything that it calls in turn."""
    folder = _cache_folder(Path(function.__code__.co_filename).parent)
    # Numba reads this setting when it wraps a function, so the caller's own setting can be put back.
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return cast(F, numba.njit(function, cache=folder is not None, **_OPTIONS))
    finally:
        numba.config.CACHE_DIR = usual


def compile_for(function: Any, *arguments: object) -> None:
    """Have an entry point ready for arguments like these, without calling it."""
    function.compile(tuple(map(numba.typeof, arguments)))


def on_compiling(announce: Callable[[], None]) -> AbstractContextManager[object]:
    """Within it, the function is called once if some kernel is not in the cache and has to be compiled."""
    return cast(AbstractContextManager[object], event.install_listener("numba:compile", _Announcer(announce)))


class _Announcer(event.Listener):  # type: ignore[misc]
    def __init__(self, announce: Callable[[], None]) -> None:
        self._announce, self._said = announce, False

    def on_start(self, _: object) -> None:
        if not self._said:
            self._said = True
            self._announce()

    def on_end(self, _: object) -> None:
        pass


@cache
def _cache_folder(package: Path) -> Path | None:
    """A folder named after the sources: Numba itself misses a change to a kernel in another file.

    A kernel may call those of its own package and those of the engine.
    """
    digest = hashlib.sha256(numba.__version__.encode())
    for source in sorted({*Path(__file__).parent.glob("*.py"), *package.glob("*.py")}):
        digest.update(source.read_bytes())
    root = Path(os.environ.get("HORARIUM_CACHE") or platformdirs.user_cache_dir("horarium"))
    folder = root / "kernels" / digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder
