"""A .tim file as one run of numbers. It has hundreds of thousands, so a line is only sought for an error."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from horarium.adapters.post_enrolment.rules import SLOTS
from horarium.adapters.text import Line, Source, fields_of, is_whole_number, quoted
from horarium.wording import count, listing

_HEAD = 1000
_MARKS = {"0", "1", "-1"}
_OTHER_NUMBERS = (".crs", ".stu", ".sol", ".sln")


class Sizes(NamedTuple):
    events: int
    rooms: int
    features: int
    students: int

    @property
    def values_in_2002(self) -> int:
        return (
            len(self) + self.rooms + self.students * self.events + (self.rooms + self.events) * self.features
        )

    @property
    def values_in_2007(self) -> int:
        return self.values_in_2002 + self.events * (SLOTS + self.events)


def recognises(source: Source) -> bool:
    """Bare numbers could be anything, so all must fit the first four unless the name vouches for them."""
    head = fields_of(source.text[:_HEAD])[:4]
    if source.ending == ".tim":
        return any(map(is_whole_number, head[:1]))
    if len(head) < 4 or not all(map(is_whole_number, head)) or source.ending in _OTHER_NUMBERS:
        return False
    sizes = Sizes(*map(int, head))
    values = fields_of(source.text)
    is_whole = len(values) in (sizes.values_in_2002, sizes.values_in_2007)
    are_marks = _MARKS.issuperset(values[len(sizes) + sizes.rooms :])
    return is_whole and are_marks and all((sizes.events, sizes.rooms, sizes.students))


class Values:
    """Gives out the values in order."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._values = fields_of(source.text)
        self._taken = 0
        self.sizes = self._read_sizes()
        self.has_times = len(self._values) == self.sizes.values_in_2007

    def number(self, name: str) -> int:
        value, self._taken = self._values[self._taken], self._taken + 1
        return int(value) if is_whole_number(value) else self.line(back=1).whole_number(value, name)

    def rows(self, rows: int, columns: int, name: str, signs: bool = False) -> Iterator[list[str]]:
        """Of a matrix of 0 and 1, and with signs -1."""
        allowed = _MARKS if signs else _MARKS - {"-1"}
        for _ in range(rows):
            row, self._taken = self._values[self._taken : self._taken + columns], self._taken + columns
            if not allowed.issuperset(row):
                column, value = next((n, each) for n, each in enumerate(row) if each not in allowed)
                fix = f"The only values there are {listing(sorted(allowed))}."
                raise self.line(back=columns - column).error(f"{quoted(value)} stands in {name}", fix)
            yield row

    def line(self, back: int) -> Line:
        """That of a value already given out: 1 is the latest."""
        return self._line_of(self._taken - back)

    def _line_of(self, position: int) -> Line:
        lines = self._source.lines
        ends = accumulate(len(line.fields) for line in lines)
        return next((line for line, end in zip(lines, ends, strict=True) if end > position), lines[-1])

    def _read_sizes(self) -> Sizes:
        if len(self._values) < len(Sizes._fields):
            cause = f"the file ends before its numbers of {listing(Sizes._fields)}"
            raise self._source.lines[-1].error(cause, "Copy it again if it was cut short.")
        sizes = Sizes(*(self.number(f"the number of {name}") for name in Sizes._fields))
        if none := [name for name, size in sizes._asdict().items() if not size and name != "features"]:
            raise self.line(back=1).error(f"there are no {listing(none)}", "Give at least one.")
        if (found := len(self._values)) not in (sizes.values_in_2002, sizes.values_in_2007):
            stated = listing(count(size, name[:-1]) for name, size in sizes._asdict().items())
            raise self._line_of(sizes.values_in_2007).error(
                f"the file has {count(found, 'value')}, but {stated} take {sizes.values_in_2007:,}, "
                f"or {sizes.values_in_2002:,} in the form of ITC2002",
                "Correct the first line, or copy the file again if it was cut short.",
            )
        return sizes
