"""From a problem to its blocks, and to a timetable that keeps them."""

from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from horarium.errors import InputError
from horarium.ontology.entities import Period
from horarium.ontology.evaluation import check
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.origins import SolverRun
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import stamped
from horarium.solvers.blocks.grouping import Grouping, Shortage
from horarium.solvers.blocks.needs import Needs
from horarium.solvers.blocks.rules import with_blocks
from horarium.solvers.blocks.sessions import Packer, Session, periods_taken
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.progress import Listener
from horarium.solvers.result import Result
from horarium.solvers.solve import solve
from horarium.solvers.subjects import Subject, subjects_of
from horarium.solvers.team import new_budget, prepare_kernels

_COLOURING_SHARE, _GROUPING_SHARE = 0.25, 0.4


class Block(NamedTuple):
    name: str
    subjects: tuple[Subject, ...]
    sessions: tuple[Session, ...]


@dataclass(frozen=True)
class Blocks:
    result: Result
    """Its timetable and its costs are those of the problem as it was given."""
    blocks: tuple[Block, ...]
    clique: tuple[Subject, ...]
    """Subjects that all have people in common, so that there can be no fewer blocks than these."""
    shortage: Shortage

    @property
    def bound(self) -> int:
        return max(len(self.clique), self.shortage.bound)

    @property
    def periods_needed(self) -> int:
        """If no two blocks share one."""
        sessions = [session for block in self.blocks for session in block.sessions]
        return periods_taken(self.result.timetable.problem, sessions)

    @property
    def outside(self) -> list[str]:
        """The classes that are in no session."""
        inside = {id_ for block in self.blocks for id_ in chain(*block.sessions)}
        return [id_ for id_ in self.result.timetable.problem.activity if id_ not in inside]

    def periods_of(self, block: Block) -> list[Period]:
        timetable = self.result.timetable
        taken = {period.id for id_ in chain(*block.sessions) for period in timetable.run_of.get(id_, ())}
        return [period for period in timetable.problem.periods if period.id in taken]


def solve_in_blocks(
    problem: Problem,
    *,
    overlap: bool = False,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    progress: Listener | None = None,
) -> Blocks:
    """Group the subjects, then spread the blocks over the week under all of the problem's own rules.

    Each period is one block's, unless they may overlap. What does not fit is left unplaced.
    """
    refuse_unless_grid(problem, "A block timetable")
    if not problem.activities:
        raise InputError("The problem has no classes to group into blocks")
    prepare_kernels(Lowered(problem), progress)
    budget = new_budget(problem, time, iterations)
    needs, subjects = Needs(problem), subjects_of(problem)
    grouping, packer = Grouping(needs, subjects), Packer(needs, subjects)
    found, clique, interrupted = grouping.colour(budget.slice(0, _COLOURING_SHARE), seed, workers, progress)
    try:
        found = grouping.shortened(found, packer, _share(budget, _GROUPING_SHARE, interrupted), seed)
    except KeyboardInterrupt:
        interrupted = True
    blocks = tuple(
        Block(_name(number), tuple(subjects[each] for each in sorted(own)), tuple(packer.sessions(own)))
        for number, own in enumerate(found)
    )
    rest, spent = _share(budget, 1, interrupted), budget.elapsed
    result = solve(
        with_blocks(problem, [block.sessions for block in blocks], overlap),
        time=rest.seconds,
        iterations=rest.iterations,
        seed=seed,
        workers=workers,
        progress=progress,
    )
    run = SolverRun(
        method="blocks", seed=seed, seconds=budget.seconds, iterations=iterations, workers=result.workers
    )
    timetable = stamped(replace(result.timetable, problem=problem), run)
    result = replace(
        result,
        timetable=timetable,
        report=check(timetable),
        seconds=spent + result.seconds,
        interrupted=interrupted or result.interrupted,
    )
    return Blocks(result, blocks, tuple(subjects[each] for each in clique), grouping.shortage)


def _share(budget: Budget, end: float, interrupted: bool) -> Budget:
    return Budget(0) if interrupted else budget.slice(0, end)


def _name(number: int) -> str:
    """A to Z, then AA, AB and so on."""
    return (_name(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)
