"""The bracketed sections of an .exam file."""

import re
from typing import NamedTuple

from horarium.adapters.text import Line, Source, quoted
from horarium.wording import count, listing

_COUNTED = ("Exams", "Periods", "Rooms")
_NAMES = (*_COUNTED, "PeriodHardConstraints", "RoomHardConstraints", "InstitutionalWeightings")
_HEADING = re.compile(r'"?\[\s*([a-z ]+?)\s*(?::\s*(\S*?)\s*)?\][\s,;"]*', re.IGNORECASE)
_OPENING = re.compile(rf'"?\[\s*({"|".join(_NAMES)})\s*[:\]]', re.IGNORECASE)


class Section(NamedTuple):
    heading: Line
    lines: list[Line]


def recognises(source: Source) -> bool:
    return any(_OPENING.match(line.text) for line in source.lines[:5])


def split(source: Source) -> dict[str, Section]:
    """Every section by name, each as long as its heading says."""
    sections: dict[str, Section] = {}
    current = None
    for line in source.lines:
        if line.text.lstrip('"').startswith("["):
            name = _name(line)
            if name in sections:
                cause = f"[{name}] already began on line {sections[name].heading.number}"
                raise line.error(cause, "Join the two sections.")
            current = sections[name] = Section(line, [])
        elif current is None:
            raise line.error(f"{quoted(line.text)} is in no section", "Start the file with [Exams:N].")
        else:
            current.lines.append(line)
    for name in _NAMES:
        if name not in sections:
            fix = "Add it, or copy the file again if it was cut short."
            raise source.lines[-1].error(f"the file ends with no [{name}] section", fix)
        if name in _COUNTED:
            _check_count(name, sections[name])
    return sections


def _name(line: Line) -> str:
    match = _HEADING.fullmatch(line.text)
    for name in _NAMES:
        if match and match[1].replace(" ", "").lower() == name.lower():
            return name
    fix = f"The sections are {listing(f'[{name}]' for name in _NAMES)}."
    raise line.error(f"{quoted(line.text)} is not a section's heading", fix)


def _check_count(name: str, section: Section) -> None:
    heading, found, noun = section.heading, len(section.lines), name.lower().removesuffix("s")
    match = _HEADING.fullmatch(heading.text)
    if not match or not match[2]:
        raise heading.error(f"the heading has no count of {noun}s", f"Write [{name}:{found}].")
    stated = heading.whole_number(match[2], f"the count of {noun}s")
    if stated != found:
        cut_short = ", or copy the file again if it was cut short" if found < stated else ""
        cause = f"the heading announces {count(stated, noun)}, but the section has {found:,}"
        raise heading.error(cause, f"Correct the count{cut_short}.")
    if not found:
        raise heading.error(f"there are no {noun}s", "List at least one.")
