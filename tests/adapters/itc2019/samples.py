"""The synthetic example, a solution to it, and ways to spoil both."""

from pathlib import Path

from lxml import etree

from horarium.adapters import read
from tests.adapters.samples import save
from tests.public_data import DATA

EXAMPLE = Path(__file__).parents[3] / "examples" / "sections.xml"
PROBLEM = EXAMPLE.read_text(encoding="utf-8")
ENROLMENTS = {
    "MATH-L1": ("1010000", 124, "111111", "Hall", "1 2 3 4 5 6"),
    "MATH-L2": ("0101000", 168, "111111", "Hall", "7 8 9 10 11"),
    "MATH-T1": ("1000000", 168, "111111", "A1", "1 2 3"),
    "MATH-T2": ("0010000", 168, "111111", "A1", "4 5 6"),
    "MATH-T3": ("0100000", 132, "111111", "A1", "7 8 9"),
    "MATH-T4": ("0000100", 120, "111111", "A1", "10 11"),
    "PHYS-L1": ("0101000", 108, "111111", "Hall", "1 2 3 4 5 6"),
    "PHYS-P1": ("0010000", 180, "101010", "Lab", "1 2 3"),
    "PHYS-P2": ("0010000", 180, "010101", "Lab", "4 5 6"),
    "PROG-L1": ("1010000", 108, "111111", "A1", "1 2 3 4"),
    "PROG-P1": ("0100000", 132, "111111", "Lab", "1 2"),
    "PROG-P2": ("0001000", 132, "111111", "Lab", "3 4"),
    "PROG-W1": ("0100000", 216, "111111", None, "7 8 9 12"),
    "HIST-L1": ("0101000", 108, "111111", "B1", "7 8 9 10 11"),
    "HIST-S1": ("1000000", 168, "111111", "A2", "7 8 9"),
    "HIST-S2": ("0010000", 168, "111111", "A2", "10 11"),
    "WRIT-I1": ("1000000", 192, "100000", "Hall", "5 6 10 11 12"),
    "WRIT-S1": ("1000000", 192, "011111", "A1", "5 6 10"),
    "WRIT-S2": ("1000000", 192, "011111", "A2", "11 12"),
}


def _class(id_, days, start, weeks, room, students):
    where = f' room="{room}"' if room else ""
    inside = "".join(f'<student id="s{each}"/>' for each in students.split())
    return f'<class id="{id_}" days="{days}" start="{start}" weeks="{weeks}"{where}>{inside}</class>\n'


SOLUTION = f"<solution>\n{''.join(_class(id_, *rest) for id_, rest in ENROLMENTS.items())}</solution>\n"


def changed(text, old, new):
    """The text with one change, and the line of it."""
    return text.replace(old, new, 1), text[: text.index(old)].count("\n") + 1


def problem_with(folder, old, new):
    return read(save(folder, "changed.xml", changed(PROBLEM, old, new)[0]))


def dtd_faults(path):
    dtd = etree.DTD(str(DATA / "itc2019" / "format" / "competition-format.dtd"))
    dtd.validate(etree.parse(path, etree.XMLParser(load_dtd=False, no_network=True)))
    return [each.message for each in dtd.error_log]
