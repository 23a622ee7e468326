"""The public instances, with their reference figures, as found in a data folder."""

import csv
from dataclasses import dataclass
from pathlib import Path

_ENDING_OF_FAMILY = {
    "toronto": ".crs",
    "itc2007-exam": ".exam",
    "itc2007-ctt": ".ctt",
    "itc2007-pe": ".tim",
    "erlangen": ".ectt",
    "itc2019": ".xml",
}
FAMILIES = tuple(_ENDING_OF_FAMILY)


@dataclass(frozen=True)
class Instance:
    name: str
    family: str
    path: Path
    periods: int | None
    references: dict[str, int]

    @property
    def files(self) -> list[Path]:
        """A Toronto instance has its students in a second file."""
        return [self.path, self.path.with_suffix(".stu")] if self.family == "toronto" else [self.path]


def find_instances(folder: Path) -> list[Instance]:
    """Files are found by name, anywhere below the folder."""
    with Path(__file__).with_name("reference.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    instances = []
    for row in rows:
        name, family, periods = row.pop("instance"), row.pop("family"), row.pop("periods")
        for path in sorted(folder.rglob(name + _ENDING_OF_FAMILY[family]))[:1]:
            references = {column: int(cost) for column, cost in row.items() if cost and column != "sources"}
            instances.append(Instance(name, family, path, int(periods) if periods else None, references))
    return instances
