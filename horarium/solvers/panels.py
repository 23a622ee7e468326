"""Staffing sessions, and what share of them is covered strictly and with each rule lifted in turn."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from horarium.errors import InputError
from horarium.ontology.constraints import CoverSessions, FillPosts
from horarium.ontology.constraints.teams import sessions_under
from horarium.ontology.evaluation import Report, check
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import stamped
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.infeasibility.findings import Cover
from horarium.solvers.infeasibility.relaxing import best_cover, covers_when_lifted
from horarium.solvers.infeasibility.shortages import shortages
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.result import Options
from horarium.solvers.rosters.solving import METHOD, solve_roster
from horarium.solvers.team import new_budget, worker_count

_SHARE_TO_COVER, _SHARE_TO_POLISH = 0.25, 0.12
"""The rest is for lifting rules."""
_SECONDS_TO_COVER = 8.0
"""The roster itself comes first: it may take so long, even if that leaves nothing for lifting rules."""
_END_IF_ALL_ARE_COVERED = 0.5
_LONGER_THAN_ONE_SEARCH = 1.5


@dataclass(frozen=True)
class Panels:
    timetable: Timetable
    report: Report
    sessions: int
    covers: tuple[Cover, ...]
    """The first is this roster's. Each of the others has one hard rule lifted."""
    seconds: float
    interrupted: bool

    @property
    def uncovered(self) -> list[str]:
        sessions = sessions_under(CoverSessions(), self.timetable.problem)
        return [each.id for each in sessions if each.vacancies(self.timetable)]


def panels(
    problem: Problem,
    *,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    progress: Listener | None = None,
) -> Panels:
    """All the searches share the time or the iterations. Ctrl-C gives what is known."""
    asked = [each for each in problem.constraints if isinstance(each, FillPosts) and each.weight != 0]
    if len(asked) != 1 or not isinstance(asked[0], CoverSessions):
        fix = "Give tables called sessions and staff. `horarium solve` takes any other problem."
        raise InputError("this problem has no sessions to cover", fix=fix)
    budget = new_budget(problem, time, iterations)
    if time is None and budget.seconds:
        budget = Budget(budget.seconds * _LONGER_THAN_ONE_SEARCH)
    options = Options(time, iterations, seed, workers, METHOD, None)
    covers: dict[str | None, Cover] = {}
    for cover in _covers(problem, budget, options):
        covers[cover.lifted] = cover
        if progress:
            progress(Progress("improving", budget.used(0)))
    strict = covers[None]
    # A bound that holds without a rule holds with it, and any reason by counting costs a session.
    least = max(bool(strict.short and shortages(problem)), *(each.least for each in covers.values()))
    covers[None] = replace(strict, least=int(least))
    timetable = stamped(strict.timetable, options.run(METHOD, budget, worker_count(workers)))
    sessions, interrupted = (
        len(sessions_under(asked[0], problem)),
        any(c.interrupted for c in covers.values()),
    )
    return Panels(timetable, check(timetable), sessions, tuple(covers.values()), budget.elapsed, interrupted)


def _covers(problem: Problem, budget: Budget, options: Options) -> Iterator[Cover]:
    """The strict one may come twice, and is better the second time."""
    seed, workers = options.seed, options.workers
    share = max(_SHARE_TO_COVER, min(1, _SECONDS_TO_COVER / budget.seconds) if budget.seconds else 0)
    yield (strict := best_cover(problem, None, None, budget.slice(0, share), seed, workers))
    spent = max(_SHARE_TO_COVER, budget.used(0))
    end = min(1, max(spent + _SHARE_TO_POLISH, _END_IF_ALL_ARE_COVERED if strict.short == 0 else 0))
    if not strict.interrupted and spent < 1:
        yield (strict := _polished(strict, budget.slice(spent, end), options))
    if not strict.interrupted:
        yield from covers_when_lifted(strict, budget.slice(end, 1), seed, workers)


def _polished(strict: Cover, budget: Budget, options: Options) -> Cover:
    """With the soft rules, and no fewer sessions."""
    problem = strict.timetable.problem
    own = options._replace(time=budget.seconds, iterations=budget.iterations)
    result = solve_roster(problem, own, strict.timetable, improve=True)
    cover = best_cover(problem, None, result.timetable, Budget(0))
    if cover.short is None or (strict.short is not None and cover.short > strict.short):
        cover = strict
    return replace(strict, timetable=cover.timetable, short=cover.short, interrupted=result.interrupted)
