"""The runs of one solver on one instance, taken together."""

from dataclasses import dataclass
from statistics import mean

from benchmarks.instances import Instance
from benchmarks.quality.runs import Record


@dataclass(frozen=True)
class Results:
    instance: Instance
    records: list[Record]

    @property
    def costs(self) -> list[float]:
        """Of the feasible runs."""
        return [each.cost for each in self.records if each.cost is not None]

    @property
    def cost(self) -> float | None:
        """The mean, if every run is feasible. That of the lucky runs alone would flatter."""
        return mean(self.costs) if self.records and len(self.costs) == len(self.records) else None

    @property
    def first_feasible(self) -> float | None:
        """The worst of the feasible runs."""
        return max(
            (each.first_feasible for each in self.records if each.first_feasible is not None), default=None
        )

    @property
    def peak_megabytes(self) -> float:
        return max(each.peak_megabytes for each in self.records)

    def ratio(self, column: str) -> float | None:
        """The mean cost over a reference figure, unless that is missing or 0."""
        reference = self.instance.references.get(column)
        return self.cost / reference if reference and self.cost is not None else None


def reference_columns(family: list[Results]) -> list[str]:
    return list(dict.fromkeys(column for each in family for column in each.instance.references))


def mean_ratio(family: list[Results], column: str) -> float | None:
    ratios = [ratio for each in family if (ratio := each.ratio(column)) is not None]
    return mean(ratios) if ratios else None


def figure(cost: float | None) -> str:
    """A tenth matters only in a small mean."""
    return "" if cost is None else f"{cost:,.{1 if cost < 100 and cost % 1 else 0}f}"
