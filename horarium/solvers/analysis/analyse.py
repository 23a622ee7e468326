"""A problem's conflicts, loads and bounds, and any reason why it has no timetable."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from horarium.ontology.evaluation import Report, check
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.analysis.conflicts import Conflicts, edge_count
from horarium.solvers.analysis.loads import Load, loads
from horarium.solvers.analysis.rosters import RosterAnalysis, analyse_roster
from horarium.solvers.analysis.sections import SectionAnalysis, analyse_sections
from horarium.solvers.bounds.alone import ImpossibleError
from horarium.solvers.bounds.bounds import Bound, Bounds
from horarium.solvers.budget import Budget
from horarium.solvers.infeasibility.diagnosis import diagnose
from horarium.solvers.infeasibility.findings import Diagnosis
from horarium.solvers.progress import Listener

DEFAULT_SECONDS = 4
SEARCHES_FROM_SECONDS = 10
"""A shorter analysis does not wait for the engine to load, or to compile."""
_SMALL = 50
"""So many activities are quickly settled by CP-SAT alone."""


@dataclass(frozen=True)
class Analysis:
    problem: Problem = field(repr=False)
    conflict_edges: int
    """Pairs of activities that share people."""
    rule_edges: int
    tie_edges: int
    room_edges: int
    clique: tuple[str, ...]
    loads: tuple[Load, ...]
    diagnosis: Diagnosis
    bounds: tuple[Bound, ...] = ()
    report: Report | None = None
    """On the timetable that was given."""
    interrupted: bool = False

    @property
    def general_conflict_edges(self) -> int:
        return self.conflict_edges + self.rule_edges + self.tie_edges + self.room_edges

    @property
    def max_clique(self) -> int:
        return len(self.clique)

    @property
    def fewest_periods(self) -> int:
        """No timetable has fewer, whichever periods they are."""
        return max([self.max_clique, *(each.periods_needed for each in self.loads)])

    @property
    def lower_bound(self) -> Fraction:
        return sum((each.lower for each in self.bounds), Fraction())

    @property
    def gap(self) -> Fraction | None:
        """The most by which the given timetable can be dearer than the best, if it is feasible."""
        return self.report.soft - self.lower_bound if self.report and self.report.feasible else None

    def density(self, edges: int) -> float:
        activities = len(self.problem.activities)
        return 2 * edges / (activities * (activities - 1)) if edges else 0.0


def analyse(
    subject: Problem | Timetable, *, time: float = DEFAULT_SECONDS, progress: Listener | None = None
) -> Analysis | SectionAnalysis | RosterAnalysis:
    """The time goes to reasons and bounds. Whenever it ends, or Ctrl-C comes, the bounds are true."""
    problem, timetable = (subject.problem, subject) if isinstance(subject, Timetable) else (subject, None)
    if problem.has_sections:
        return analyse_sections(problem, timetable)
    if problem.has_duties:
        return analyse_roster(problem, timetable, time)
    seconds, conflicts = Budget(time).seconds or 0, Conflicts(problem)
    analysis = replace(_counted(conflicts), report=check(timetable) if timetable else None)
    bounds = Bounds(conflicts, may_search=seconds >= SEARCHES_FROM_SECONDS, known=timetable)
    try:
        diagnosis, budget = _inquire(analysis, seconds, progress)
        analysis = replace(analysis, diagnosis=diagnosis, interrupted=diagnosis.interrupted)
        if diagnosis.verdict == "impossible" or not problem.periods:
            return analysis
        if not diagnosis.interrupted:
            bounds.improve(budget, progress)
    except ImpossibleError:
        diagnosis = replace(diagnose(problem, max(budget.left, seconds / 2)), verdict="impossible")
        return replace(analysis, diagnosis=diagnosis, interrupted=diagnosis.interrupted)
    except KeyboardInterrupt:
        analysis = replace(analysis, interrupted=True)
    return replace(analysis, bounds=bounds.found)


def _counted(conflicts: Conflicts) -> Analysis:
    problem = conflicts.problem
    people, rules, ties, general = map(
        edge_count, (conflicts.by_people, conflicts.by_rules, conflicts.by_ties, conflicts.general)
    )
    return Analysis(
        problem,
        conflict_edges=people,
        rule_edges=rules - people,
        tie_edges=ties - rules,
        room_edges=general - ties,
        clique=tuple(problem.activities[each].id for each in conflicts.largest_clique),
        loads=tuple(loads(conflicts.terms)),
        diagnosis=diagnose(problem, 0),
    )


def _inquire(analysis: Analysis, seconds: float, progress: Listener | None) -> tuple[Diagnosis, Budget]:
    """Whether there is a timetable, as far as the time lets that be asked, and what is left of the time."""
    problem, budget = analysis.problem, Budget(seconds)
    if analysis.gap is not None:
        return replace(analysis.diagnosis, verdict="possible"), budget
    if analysis.diagnosis.verdict == "impossible":
        return diagnose(problem, seconds), budget
    if seconds < SEARCHES_FROM_SECONDS or not problem.periods:
        is_small = len(problem.activities) <= _SMALL
        return diagnose(problem, seconds / 2) if is_small else analysis.diagnosis, budget
    from horarium.solvers.solve import solve  # Only now is the engine loaded.

    result = solve(problem, time=seconds / 4, method="colour", progress=progress)
    if result.interrupted:
        raise KeyboardInterrupt
    budget = Budget(max(0, seconds - result.seconds))
    return diagnose(problem, seconds / 2, result.timetable), budget
