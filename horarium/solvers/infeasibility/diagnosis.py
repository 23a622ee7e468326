"""Why a problem has no timetable: by counting if possible, and else by CP-SAT on ever larger parts of it."""

from dataclasses import replace

from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.infeasibility.findings import Conflict, Diagnosis, Finding, Verdict
from horarium.solvers.infeasibility.growing import impossible_part
from horarium.solvers.infeasibility.quick import quick_reasons
from horarium.solvers.infeasibility.reason import Reason
from horarium.solvers.infeasibility.remedies import remedies, tried_on_the_whole
from horarium.solvers.infeasibility.rosters import diagnose_roster
from horarium.solvers.infeasibility.shrinking import shrunk
from horarium.solvers.infeasibility.trials import MOST_FOR_AN_EXACT_MODEL, hard_rules, part, trial
from horarium.wording import listing

_MOST_EXAMINED = 3
"""The further reasons get no minimal set and no remedies."""


def diagnose(problem: Problem, seconds: float = 10, partial: Timetable | None = None) -> Diagnosis:
    """Reasons, minimal conflicting sets and remedies, as far as about so many seconds allow.

    With 0 seconds it runs the quick checks alone. A partial timetable, as a search leaves it, shows where to
    look, and lets that search go on to try the remedies on the whole problem. Ctrl-C gives what is known.
    """
    if problem.has_duties:
        return diagnose_roster(problem, Budget(seconds), partial)
    inquiry = _Inquiry(problem, partial)
    try:
        # The exact models know nothing of sections.
        inquiry.run(Budget(0 if problem.has_sections else seconds))
    except KeyboardInterrupt:
        return replace(inquiry.diagnosis, interrupted=True)
    return inquiry.diagnosis


class _Inquiry:
    """What it holds is true at every step, so that it may be stopped at any."""

    def __init__(self, problem: Problem, partial: Timetable | None) -> None:
        self._problem, self._partial = problem, partial
        self._findings: list[Finding] = []
        self._verdict: Verdict = "unknown"

    @property
    def diagnosis(self) -> Diagnosis:
        return Diagnosis(self._problem, "impossible" if self._findings else self._verdict, (*self._findings,))

    def run(self, budget: Budget) -> None:
        for reason in quick_reasons(self._problem):
            self._findings.append(Finding(reason, Conflict(reason.activities, reason.rules)))
        examined = min(_MOST_EXAMINED, len(self._findings))
        for number in range(examined if budget.left else 0):
            own = budget.share(examined - number)
            self._shrink(number, own.share(2))
            self._find_remedies(number, own)
        if not self._findings and self._problem.periods and budget.left:
            self._search(budget)
        # A second reason, on other activities, would outlast the first one's remedies.
        for number in range(len(self._findings) if len(self._findings) <= _MOST_EXAMINED else 0):
            self._try_on_the_whole(number, budget)

    def _search(self, budget: Budget) -> None:
        problem, seeds = self._problem, self._suspects()
        if seeds is None:
            self._verdict = "possible"
            return
        self._verdict, activities = impossible_part(problem, seeds, budget.share(1.5))
        if activities:
            conflict = Conflict(tuple(activities), tuple(hard_rules(problem)))
            self._findings.append(self._finding(conflict))
            self._findings[0] = self._finding(shrunk(problem, conflict, budget.share(1.3)))
            self._find_remedies(0, budget)

    def _suspects(self) -> list[str] | None:
        """What the partial timetable leaves out or misplaces. None if it is a whole one, and feasible."""
        if self._partial is None:
            return []
        report = check(Timetable(problem=self._problem, placements=self._partial.placements))
        broken = (violation for each in report.criteria if each.hard for violation in each.violations)
        ids = dict.fromkeys([*report.unplaced, *(id_ for each in broken for id_ in each.activities)])
        return None if report.feasible else list(ids)

    def _finding(self, conflict: Conflict) -> Finding:
        ids = self._problem.in_order(conflict.activities)
        quantifier = {1: "", 2: " both"}.get(len(ids), " all")
        sentence = f"{listing(ids)} cannot{quantifier} be placed, wherever the others go."
        reason = Reason.of(self._problem, sentence, ids, conflict.rules)
        return Finding(reason, replace(conflict, activities=reason.activities))

    def _shrink(self, number: int, budget: Budget) -> None:
        problem, finding = self._problem, self._findings[number]
        conflict = finding.conflict
        # Shrinking relies on the part being impossible, and a part may lack rules that need the whole.
        if len(conflict.activities) <= MOST_FOR_AN_EXACT_MODEL and (
            trial(part(problem, conflict.activities, conflict.rules), budget) == "impossible"
        ):
            self._findings[number] = replace(finding, conflict=shrunk(problem, conflict, budget))

    def _find_remedies(self, number: int, budget: Budget) -> None:
        for remedy in remedies(self._problem, self._findings[number].reason, budget, self._partial):
            finding = self._findings[number]
            self._findings[number] = replace(finding, remedies=(*finding.remedies, remedy))

    def _try_on_the_whole(self, number: int, budget: Budget) -> None:
        for place, remedy in enumerate(self._findings[number].remedies):
            tried = list(self._findings[number].remedies)
            tried[place] = tried_on_the_whole(remedy, budget, self._partial)
            self._findings[number] = replace(self._findings[number], remedies=tuple(tried))
