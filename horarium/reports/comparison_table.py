"""A comparison of methods in words and figures, the same on a terminal and on its page."""

from collections.abc import Sequence
from fractions import Fraction

from horarium.solvers.comparing.results import Comparison, Standing
from horarium.wording import count, listing

COLUMNS = ("method", "feasible", "mean", "best", "spread", "seconds", "moves")


def rows(comparison: Comparison) -> list[list[str]]:
    """Of the methods that ran."""
    ran = [each for each in comparison.standings if each.runs]
    bests = [cost for each in ran for cost in each.best]
    places = 2 if any(cost.denominator > 1 for cost in bests) else 0

    def shown(costs: Sequence[Fraction | float], places: int) -> str:
        return " / ".join(f"{float(each):,.{places}f}" for each in costs) or "-"

    return [
        [
            each.method,
            f"{len(each.feasible)} of {len(each.runs)}",
            shown(each.mean, places or 1),
            shown(each.best, places),
            shown(each.spread, places or 1),
            f"{each.seconds:,.2f}",
            f"{each.moves:,}",
        ]
        for each in ran
    ]


def terms(comparison: Comparison) -> str:
    moves = comparison.iterations
    budget = f"{comparison.time:,g} s" if moves is None else count(moves, "iteration")
    return (
        f"{count(len(comparison.runs), 'run')}, each with {budget} and {count(comparison.workers, 'worker')}."
    )


def notes(comparison: Comparison) -> list[str]:
    """What the table needs to be read rightly."""
    found = [note for each in comparison.standings for note in _notes_on(each)]
    if comparison.runs:
        found.append("Costs are of the feasible runs, and the spread is their standard deviation.")
    if comparison.runs and len(comparison.levels) > 1:
        levels = " / ".join(map(str, comparison.levels))
        found.append(f"They are given for the priority levels {levels}, and compared in that order.")
    students = len(comparison.problem.activities_of_student)
    if comparison.runs and students and not comparison.problem.rooms:
        found.append(f"For the cost per student, as Toronto results are quoted, divide by {students:,}.")
    if comparison.runs and comparison.iterations is not None:
        found.append("A move is more work in some methods than in others: only a time gives equal terms.")
    if comparison.stopped_by:
        found.append("Interrupted: these are the runs that had finished, so methods may differ in seeds.")
    return found


def _notes_on(standing: Standing) -> list[str]:
    name, found, closest = standing.method, [], standing.best_run
    if standing.refusal:
        found.append(f"{name} refused: {standing.refusal}")
    if standing.failure:
        found.append(f"{name} failed: {standing.failure}")
    if picked := sorted({each.ran for each in standing.runs} - {name}):
        found.append(f"{name} picked {listing(picked)}.")
    if closest and not closest.feasible:
        faults = f"{closest.unplaced:,} unplaced and {count(closest.hard, 'hard violation')}"
        found.append(f"{name} was never feasible: its closest run had {faults}.")
    return found
