"""The header and the sections of a .ctt or .ectt file."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from horarium.adapters.text import Line, Source, fields_of, is_whole_number, quoted
from horarium.wording import count, listing

_COMMON = ("Name", "Courses", "Rooms", "Days", "Periods_per_day", "Curricula")
_EXTENDED = ("Min_Max_Daily_Lectures", "UnavailabilityConstraints", "RoomConstraints")
_SECTIONS = ("COURSES", "ROOMS", "CURRICULA", "UNAVAILABILITY_CONSTRAINTS", "ROOM_CONSTRAINTS")
_END = "END"
_KEYWORD = re.compile(
    r'(?<![^\s,;"])(?:(name|courses|rooms|days|periods_per_day|curricula|min_max_daily_lectures'
    r'|(?:unavailability_?|room_?)?constraints)\s*:|(end)\.(?![^\s,;"]))|^(end)$',
    re.IGNORECASE,
)
_CUT_SHORT = "copy the file again if it was cut short"

Width = Callable[[Sequence[str]], int]
"""How many values a row has, given its first two."""


class Part(NamedTuple):
    """A keyword, and all that stands between it and the next."""

    keyword: str
    heading: Line
    lines: list[Line]

    @property
    def values(self) -> Line:
        return self.heading._replace(text=" ".join(line.text for line in self.lines))


def recognises(source: Source) -> bool:
    keywords = {match[0].lower() for line in source.lines[:12] for match in _KEYWORD.finditer(line.text)}
    return {"courses:", "periods_per_day:"} <= keywords


class Sections:
    def __init__(self, source: Source) -> None:
        parts = _before_end(source, _parts(source))
        # The header's "Courses:" has one value, which tells it from the section in any letter case.
        openings = (n for n, each in enumerate(parts) if each.keyword == "courses" and not _is_count(each))
        first_section = next(openings, len(parts))
        header, sections = parts[:first_section], parts[first_section:]
        self.is_extended = any(part.keyword in map(_plain, _EXTENDED) for part in header)
        own = _EXTENDED if self.is_extended else ("Constraints",)
        header_end = sections[0].heading if sections else source.lines[-1]
        self._header = _by_name(header, (*_COMMON, *own), "header", header_end)
        self._sections = _by_name(sections, _SECTIONS[: 4 + self.is_extended], "file", source.lines[-1])

    def header(self, name: str) -> Line:
        """A line of just its values."""
        return self._header[name].values

    def number(self, name: str, least: int = 0) -> int:
        line = self.header(name)
        [number] = line.whole_numbers(f"the value of {name}")
        if number < least:
            raise line.error(f"{name} is {number}", f"A problem needs at least {least}.")
        return number

    def rows(self, section: str, counted_by: str, width: Width) -> list[Line]:
        """As many as the header announces. They are usually lines, but the format does not ask for that."""
        lines, stated = self._sections[section].lines, self.number(counted_by)
        if len(lines) == stated:
            return lines
        rows = list(_regrouped(lines, width))
        if len(rows) == stated and all(len(row.fields) == width(row.fields) for row in rows):
            return rows
        raise self.header(counted_by).error(
            f"{counted_by} is {stated:,}, but the section {section} has {count(len(lines), 'line')}",
            f"Correct the count, or {_CUT_SHORT}." if len(lines) < stated else "Correct the count.",
        )


def _plain(keyword: str) -> str:
    return keyword.lower().replace("_", "")


def _is_count(part: Part) -> bool:
    return len(part.values.fields) == 1


def _parts(source: Source) -> list[Part]:
    parts: list[Part] = []
    for line in source.lines:
        start = 0
        for match in _KEYWORD.finditer(line.text):
            _add(parts, line._replace(text=line.text[start : match.start()].strip()))
            parts.append(Part(_plain(match[1] or _END), line, []))
            start = match.end()
        _add(parts, line._replace(text=line.text[start:].strip()) if start else line)
    return parts


def _add(parts: list[Part], line: Line) -> None:
    if not fields_of(line.text):
        return
    if not parts:
        raise line.error(f"{quoted(line.text)} comes before the header", "Start the file with Name:.")
    parts[-1].lines.append(line)


def _before_end(source: Source, parts: list[Part]) -> list[Part]:
    for position, part in enumerate(parts):
        if part.keyword == _plain(_END):
            if later := part.lines or [each.heading for each in parts[position + 1 :]]:
                raise later[0].error(f"{quoted(later[0].text)} comes after END", "Remove it, or move END.")
            return parts[:position]
    # The counts show whether lines are missing, but not whether the last one is whole.
    if not source.text.endswith(("\n", "\r")):
        raise source.lines[-1].error("the file stops without END", f"Add it, or {_CUT_SHORT}.")
    return parts


def _by_name(parts: list[Part], names: Sequence[str], whole: str, end: Line) -> dict[str, Part]:
    name_of = {_plain(name): name for name in names}
    found: dict[str, Part] = {}
    for part in parts:
        name = name_of.get(part.keyword)
        if name is None:
            fix = f"With the other keywords of this header, the {whole} takes {listing(names, most=9)}."
            raise part.heading.error(f"{quoted(part.heading.text)} does not belong here", fix)
        if name in found:
            cause = f"{name} is already on line {found[name].heading.number}"
            raise part.heading.error(cause, "Keep one of the two.")
        found[name] = part
    if missing := [name for name in names if name not in found]:
        raise end.error(
            f"the {whole} ends without {listing(missing)}", f"Add what is missing, or {_CUT_SHORT}."
        )
    return found


def _regrouped(lines: list[Line], width: Width) -> Iterator[Line]:
    values = [value for line in lines for value in line.fields]
    places = [line for line in lines for _ in line.fields]
    start = 0
    while start < len(values):
        end = start + width(values[start : start + 2])
        yield places[start]._replace(text=" ".join(values[start:end]))
        start = end


def curriculum_width(values: Sequence[str]) -> int:
    return 2 + (int(values[1]) if len(values) > 1 and is_whole_number(values[1]) else 0)
