"""Compiles the engine's two builds and the methods, so that the test processes do not each compile all."""

from concurrent.futures import ProcessPoolExecutor

from horarium.solvers.editor import prepare_editing
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods import prepare
from tests import tiny_session, tiny_week


def compile_for(problem, method="anneal"):
    lowered = Lowered(problem)
    prepare(method, lowered)
    prepare_editing(lowered)


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as processes:
        list(processes.map(compile_for, [tiny_session.PROBLEM, tiny_week.PROBLEM]))
        list(processes.map(compile_for, [tiny_session.PROBLEM] * 3, ["hybrid", "tabu", "genetic"]))
