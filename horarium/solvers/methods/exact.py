"""CP-SAT on the whole problem, with the cliques of Arbaoui, Boufflet and Moukrim (2015) as cuts."""

from dataclasses import dataclass, replace
from fractions import Fraction

from horarium.ontology.evaluation import check
from horarium.solvers.analysis.conflicts import Conflicts
from horarium.solvers.budget import Budget
from horarium.solvers.cliques import cliques_of
from horarium.solvers.exact.charges import OutOfTimeError
from horarium.solvers.exact.model import ExactModel, Outcome
from horarium.solvers.methods.method import Method
from horarium.solvers.methods.run import Run
from horarium.solvers.methods.settings import setting
from horarium.solvers.proof import Proof

_BUILDING_SHARE, _BUILDING_SECONDS = 0.4, 30
_LONGEST_HINT_SECONDS = 3


@dataclass(frozen=True)
class Exact(Method):
    """CP-SAT, which proves a small problem's timetable optimal, or that there is none."""

    is_alone = True

    hint: float = setting(0.1, "the share of the budget for an anneal that it starts from", most=0.9)

    def build(self, run: Run) -> None:
        self._hinting(run).colour()

    def improve(self, run: Run) -> None:
        self._hinting(run).anneal()
        bounds: dict[int, Fraction] = {}
        try:
            is_impossible = (
                not check(run.timetable()).feasible and _solve(run, None, {}).verdict == "infeasible"
            )
            if check(run.timetable()).feasible:
                _prove_levels(run, bounds)
        except OutOfTimeError:
            is_impossible = False
            run.colour()
            run.anneal()
        run.worker.proof = Proof(bounds, is_impossible, bool(run.lowered.pinned.any()))

    def _hinting(self, run: Run) -> Run:
        return run.part(min(self.hint, _LONGEST_HINT_SECONDS / (run.budget.seconds or 1)))


def _prove_levels(run: Run, bounds: dict[int, Fraction]) -> None:
    """A level is begun once those above it are proved, and must keep to their costs."""
    for level in sorted({each.level for each in run.problem.constraints if each.weight}):
        is_free = not check(run.timetable()).at_level(level)
        outcome = Outcome("optimal", None, Fraction()) if is_free else _solve(run, level, bounds)
        bounds[level] = outcome.bound
        if outcome.verdict != "optimal":
            return


def _solve(run: Run, level: int | None, above: dict[int, Fraction]) -> Outcome:
    """Minimise a level, or find any timetable. OutOfTimeError if the model is too large to build."""
    problem, best, rest = run.problem, run.timetable(), run.part(1).budget
    soft = [each for each in problem.constraints if each.weight]
    seconds = _BUILDING_SECONDS if rest.seconds is None else _BUILDING_SHARE * rest.seconds
    building = Budget(seconds, called_off=rest.called_off)
    model = ExactModel(problem, [each for each in soft if each.level == level], budget=building)
    for number, most in above.items():
        model.cap([each for each in soft if each.level == number], most)
    model.cut(cliques_of(Conflicts(problem).general))
    pins = (each for each in best.placements if run.lowered.pinned[run.lowered.unit_of[each.activity]])
    model.fix(replace(best, placements=tuple(pins)))
    outcome = model.solve(rest, best, int(run.random.integers(2**31)), run.threads)
    if outcome.timetable:
        run.offer(outcome.timetable)
    return outcome
