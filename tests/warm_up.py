"""Compiles the engines and the methods, so that the test processes do not each compile all."""

from concurrent.futures import ProcessPoolExecutor

from horarium.solvers.editor import prepare_editing
from horarium.solvers.engines import lowered_for, prepare
from tests import tiny_session, tiny_week
from tests.random_sections import random_sections


def compile_for(problem, method="anneal"):
    lowered = lowered_for(problem)
    prepare(method, lowered)
    if not problem.has_sections:
        prepare_editing(lowered)


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as processes:
        list(processes.map(compile_for, [tiny_session.PROBLEM, tiny_week.PROBLEM]))
        problems = [random_sections(0), *[tiny_session.PROBLEM] * 3]
        list(processes.map(compile_for, problems, ["anneal", "hybrid", "tabu", "genetic"]))
