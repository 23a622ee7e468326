"""Compiles the engine's two builds side by side, so that the test processes do not each compile both."""

from concurrent.futures import ProcessPoolExecutor

from horarium.solvers.editor import prepare_editing
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.team import prepare_kernels
from tests import tiny_session, tiny_week


def compile_for(problem):
    lowered = Lowered(problem)
    prepare_kernels(lowered, None)
    prepare_editing(lowered)


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as processes:
        list(processes.map(compile_for, [tiny_session.PROBLEM, tiny_week.PROBLEM]))
