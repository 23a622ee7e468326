"""What defines a rule of the rules table."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields
from typing import ClassVar

from horarium.adapters.tables.spreads import Parts
from horarium.ontology.constraints import Constraint

# The columns that fill a field of this name in whichever kind has one.
_USUAL_COLUMNS = {
    "exams": "applies_to",
    "other exams": "successors",
    "when": "periods",
    "rooms": "rooms",
    "students": "students",
}
GAP = "gap"
"""Stands for the two fields min_gap and max_gap, which share a cell."""


@dataclass(frozen=True)
class Rule:
    scope: ClassVar[str] = "exams"
    """The column that names the activities."""

    name: str
    kind: type[Constraint] | None
    """None for a rule that only turns defaults off."""
    explanation: str
    example: Mapping[str, object] = field(default_factory=dict)
    """A row's other cells, which make sense in the workbook that `horarium init` writes."""
    synonyms: tuple[str, ...] = ()
    numbers: Mapping[str, str] = field(default_factory=dict)
    """The field that each column of numbers fills, such as number, days and periods."""
    fixed: Mapping[str, object] = field(default_factory=dict)
    """Fields that the rule's name decides."""
    least_exams: int = 0
    """If above 0, the exams must be named: a blank is more likely a slip than a wish for all."""
    parts: Parts | None = None
    """For a shorthand, the fields of each constraint that it stands for. A row's weight multiplies theirs."""
    replaces: tuple[str, ...] = ()
    """The rules whose defaults give way to a row of this one that is for all exams."""
    usual_when: str = ""
    """What a blank `when` means, where the kind needs periods."""
    is_preference: bool = field(default=False, kw_only=True)
    """A blank weight is then 1."""

    @property
    def defaults(self) -> dict[str, object]:
        """Each field of the kind, with MISSING for those that need a value."""
        return {each.name: each.default for each in fields(self.kind)} if self.kind else {}

    @property
    def columns(self) -> dict[str, str]:
        """The field that each column fills."""
        usual = {column: name for column, name in _USUAL_COLUMNS.items() if name in self.defaults}
        if self.parts:
            return {"exams": "applies_to"}
        return usual | dict(self.numbers)

    @property
    def required(self) -> list[str]:
        needed = [column for column, name in self.columns.items() if self.defaults.get(name) is MISSING]
        needed = [column for column in needed if column != "when" or not self.usual_when]
        return [self.scope, *needed] if self.least_exams else needed

    @property
    def usage(self) -> str:
        """Its columns, with brackets round those that may be blank."""
        return ", ".join(column if column in self.required else f"({column})" for column in self.columns)
