"""Turns the Nottingham office's own list of rules into rows of a rules table."""

import re

from tests.public_data import DATA

CODE = r"\b[A-Z][A-Z0-9]{5}E\d\b"


def sections():
    """The text under each heading, by the heading's first word or two."""
    text = (DATA / "nottingham-rules.txt").read_text(encoding="utf-8")
    _, *parts = re.split(r"(?m)^([A-Z][A-Z ]*[A-Z]).*\n-{4,}\n", text)
    return {heading: body.strip() for heading, body in zip(parts[::2], parts[1::2], strict=True)}


def rule_rows():
    text = sections()
    return [
        # With the distances table: rooms that adjoin are worse than one, and better than distant ones.
        _row("split distance", number=10, weight=50),
        *_room_assignments(text["ROOM ASSIGNMENTS"]),
        *(row for line in text["COINCIDENCES"].splitlines() for row in _coincidence(line)),
        *_priorities(text["EARLINESS PRIORITY"]),
        *(row for paragraph in text["MISC"].split("\n\n") for row in _miscellany(paragraph)),
    ]


def adjoining_pairs():
    return re.findall(r"(?m)^(\S+) +\d+ \\.*\n(\S+) +\d+ /", sections()["ROOMS"])


def codes(text):
    return re.findall(CODE, text)


def _row(rule, exams=(), **cells):
    return {"rule": rule, "exams": ", ".join(exams), **cells}


def _room_assignments(text):
    plain, special = text.split("\n\n")
    for line in plain.splitlines():
        exam, rooms = line.split(maxsplit=1)
        yield _row("only rooms", [exam], rooms=rooms)
    # A viewing in one room before the paper in another: an exam without students holds that room.
    exam, first_room, then_room = re.match(r"(\S+) +(\S+) .*\n +then +(\S+)", special).groups()
    yield _row("only rooms", [exam], rooms=then_room)
    yield _row("own room", [exam])
    yield _row("only rooms", [viewing_of(exam)], rooms=first_room)
    yield _row("own room", [viewing_of(exam)])
    yield _row("same time", [exam, viewing_of(exam)])


def viewing_of(exam):
    return f"{exam} viewing"


def _coincidence(line):
    yield _row("same time", codes(line) if "{" not in line else codes(line)[:2])
    if braced := re.search(r"\{(.*)\}", line):
        first, second = codes(braced[1])
        yield _row("one after another", [first], other_exams=second)
    if "one room" in line:
        yield _row("same room", codes(line))
        yield _row("group room", codes(line))


def _priorities(text):
    priority = None
    for line in text.splitlines():
        # A line without a number is bracketed with the one above.
        priority = next(iter(re.findall(r" (\d+)\b", line)), priority)
        yield _row("early", codes(line), weight=priority, title="earliness")


def _miscellany(paragraph):
    exams, lines = codes(paragraph), paragraph.splitlines()
    if "gap" in paragraph:
        yield _row("no back-to-back")
    elif closed := re.match(r"Room (\S+) unavailable (.*)", paragraph):
        yield _row("closed rooms", rooms=closed[1], when=closed[2])
    elif "spread out" in paragraph:
        yield _row("spread out", exams, weight=50)
        if "mid-session" in paragraph:
            yield _row("mid-session", exams, weight=50)
    elif "different" in paragraph:
        yield _row("different times", exams)
    elif "followed" in paragraph:
        yield _row("directly before", exams[:1], other_exams=exams[1])
    elif len(exams) == 2 * len(lines):
        yield _row("before", exams[::2], other_exams=", ".join(exams[1::2]))
    else:
        for line in lines:
            exam, when = line.split(maxsplit=1)
            yield _row("only periods", [exam], when=when)
