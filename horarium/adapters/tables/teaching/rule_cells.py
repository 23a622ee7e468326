"""A row of a faculty's rules: its times, and its name in reports."""

from horarium.adapters.tables import dates, values
from horarium.adapters.tables.cells import Row
from horarium.adapters.tables.periods import start_and_end
from horarium.adapters.tables.teaching.resources import NONE
from horarium.adapters.tables.teaching.rulebook import TeachingRule
from horarium.spelling import folded

_LONGEST_TITLE = 60


class TimedRow(Row):
    """Its `when` takes in the columns day, start and end, which offices often keep apart."""

    def text(self, column: str) -> str:
        text = super().text(column)
        if column != "when":
            return text
        parts = [[item.text for item in values.items(self.text("day"))], self._clock()]
        if not any(parts):
            return text
        entries = [item.text for item in values.items(text)] or [""]
        for words in filter(None, parts):
            entries = [f"{word} {entry}".strip() for word in words for entry in entries]
        return "; ".join(entries)

    def fault(self, column: str, cause: str, fix: str) -> None:
        # Not self.text, which reports a cell that holds an error through this method.
        when = dict(enumerate(self.cells)).get(self.table.positions.get("when", -1), "")
        if column == "when" and not when.strip():
            column = next((each for each in ("day", "start", "end") if self.text(each)), column)
        super().fault(column, cause, fix)

    def _clock(self) -> list[str]:
        start, end = self.get("start", start_and_end) or (None, None)
        end = self.get("end", dates.time_of_day) or end
        if end:
            return [f"{start:%H:%M}-{end:%H:%M}" if start else f"before {end:%H:%M}"]
        if start and self.table.layout.name == "unavailable" and "end" in self.table.positions:
            return [f"from {start:%H:%M}"]
        return [f"{start:%H:%M}"] if start else []


def title_of(rule: TeachingRule, row: Row) -> str:
    """The row's own, or else its cells. Reports add up the rows of a table that is all one rule."""
    if title := row.text("title"):
        return "" if title == NONE else title
    if not row.text("rule"):
        return rule.name
    cells = ((column, " ".join(row.text(column).split())) for column in rule.columns)
    said = ", ".join(_phrase(column, text) for column, text in cells if text)
    title = f"{row.text('rule')}: {said}" if said else row.text("rule")
    return title if len(title) <= _LONGEST_TITLE else f"{title[: _LONGEST_TITLE - 3].rstrip(', ')}..."


def _phrase(column: str, text: str) -> str:
    if folded(text) == "all":
        return f"all {column}"
    return (
        f"at least {text}" if column == "at least" else f"then {text}" if column == "other classes" else text
    )
