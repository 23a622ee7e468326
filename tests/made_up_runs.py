"""Synthetic runs of a comparison, with any costs."""

from dataclasses import replace
from fractions import Fraction

from horarium.solvers.comparing.results import Comparison, Standing, Trial
from tests.tiny_session import PROBLEM, TIMETABLE


def trial(*costs, unplaced=0, seconds=1.0, way=()):
    """The way is the second and the cost of earlier timetables."""
    ends = tuple(map(Fraction, costs))
    trace = () if unplaced else (*((second, (Fraction(cost),)) for second, cost in way), (seconds, ends))
    return Trial("", 0, "", ends, unplaced, 0, seconds, 100, trace, TIMETABLE)


def standing(method, *runs):
    own = (replace(run, method=method, ran=method, seed=seed) for seed, run in enumerate(runs))
    return Standing(method, tuple(own))


def comparison(*standings, levels=(1,)):
    return Comparison(PROBLEM, levels, 1.0, None, 1, standings)
