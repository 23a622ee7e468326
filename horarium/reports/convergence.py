"""Plots of cost against time, with a curve for each method."""

from collections.abc import Sequence
from statistics import fmean

from markupsafe import Markup

from horarium.reports.plots import Curve, Step, curve_chart
from horarium.solvers.comparing.results import Comparison, Trial

_LEAST_CLOSE_UP = 0.05
"""A close-up shows costs to at least this share above the lowest."""


def charts(comparison: Comparison, title: str) -> dict[str, Markup]:
    """By file name: for each level the whole range, and the leaders' ends if those are hard to tell apart."""
    ran = [each for each in comparison.standings if each.feasible]
    # By name, so that a method keeps its colour from one problem to the next.
    styles = sorted(each.method for each in comparison.standings)
    found = {}
    for position, level in enumerate(comparison.levels if ran else ()):
        curves = [
            Curve(each.method, styles.index(each.method), steps(each.feasible, position)) for each in ran
        ]
        name, cost = "convergence", "cost"
        if len(comparison.levels) > 1:
            name, cost = f"{name}-level-{level}", f"cost at level {level}"
        labels = "seconds of search", f"{cost} of the best feasible timetable"
        found[f"{name}.svg"] = curve_chart(title, curves, *labels)
        if top := _close_up(curves):
            leaders = [each for each in curves if each.steps[-1].y <= top]
            found[f"{name}-close.svg"] = curve_chart(f"{title}, close up", leaders, *labels, top=top)
    return found


def steps(runs: Sequence[Trial], position: int) -> list[Step]:
    """From when all are feasible: a mean of fewer would jump as each joins. One that has ended counts on."""
    events = [(second, n, costs[position]) for n, run in enumerate(runs) for second, costs in run.trace]
    latest: dict[int, float] = {}
    found: dict[float, Step] = {}
    for second, number, cost in sorted(events, key=lambda event: event[0]):
        latest[number] = float(cost)
        if len(costs := latest.values()) == len(runs):
            found[second] = Step(second, fmean(costs), min(costs), max(costs))
    return list(found.values())


def _close_up(curves: Sequence[Curve]) -> float | None:
    """The top of a range that holds the better half's ends, if that is much less than the whole."""
    ends = sorted(curve.steps[-1].high for curve in curves)
    every = [step for curve in curves for step in curve.steps]
    lowest, highest = min(step.low for step in every), max(step.high for step in every)
    height = max(1.2 * (ends[len(ends) // 2] - lowest), _LEAST_CLOSE_UP * lowest)
    return lowest + height if 0 < height < (highest - lowest) / 2 else None
