"""The methods that were run on one problem with the same allowance, and how far each fell behind."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from itertools import zip_longest

from horarium.solvers.cases.case import Allowance, Case, Trial

Regrets = Mapping[str, float]
"""By method: 0 for the best, and at most 1."""


def contests(case: Case, is_usable: Callable[[str], bool]) -> dict[Allowance, Regrets]:
    """A method that ran alone shows nothing."""
    groups: dict[Allowance, list[Trial]] = defaultdict(list)
    for trial in case.trials:
        if is_usable(trial.method):
            groups[trial.allowance].append(trial)
    found = {allowance: regrets(trials) for allowance, trials in groups.items()}
    return {allowance: each for allowance, each in found.items() if len(each) > 1}


def regrets(trials: Iterable[Trial]) -> Regrets:
    rows: dict[str, list[tuple[Fraction, ...]]] = defaultdict(list)
    for trial in trials:
        rows[trial.method].append((Fraction(trial.faults), *trial.costs))
    means = {
        method: [sum(column, Fraction()) / len(own) for column in zip_longest(*own, fillvalue=Fraction())]
        for method, own in rows.items()
    }
    best = min(means.values(), default=[])
    return {method: _regret(mean, best) for method, mean in means.items()}


def _regret(mean: list[Fraction], best: list[Fraction]) -> float:
    """1 for more faults. Else the share of its cost that the best saves, on the first level that differs."""
    if mean[0] > best[0]:
        return 1.0
    return next((float(1 - low / own) for own, low in zip(mean, best, strict=False) if own > low), 0.0)
