"""Small synthetic cycles, written as strings: a letter for a shift, a dot for a day off."""

from dataclasses import replace
from pathlib import Path

from horarium.ontology.cycles import OFF, Shift, cycle_problem, timetable_of_grid
from horarium.ontology.workdays import Cell

EXAMPLE = Path(__file__).parents[1] / "examples" / "shifts"
DZN = """% A synthetic instance.
scheduleLength = 7;
numberEmployees = 4;
numberShifts = 2;
minDaysOff = 1; maxDaysOff = 4;
minDaysWork = 2; maxDaysWork = 6;
shiftNames = ["D", "N"];
minDaysShift = [2, 2];
maxDaysShift = [6, 4];
requirements = [| 2, 2, 2, 2, 2, 1, 1,
                | 1, 1, 1, 1, 1, 0, 0, |];
numberForbiddenShifts2 = 1;
forbiddenShifts2 = [| 2, 1 |];
numberForbiddenShifts3 = 0;
forbiddenShifts3 = array2d({},1..2, []);
"""


def on(shift):
    return frozenset(f"{day} {shift}" for day in ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"))


def worked(text, *rules, rotates=True):
    """Rows are parted by blanks. Every shift has room for everyone, and only these rules hold."""
    rows = text.split()
    problem = cycle_problem("synthetic", [Shift(each, [len(rows)] * 7) for each in "DN"], len(rows))
    problem = replace(problem, constraints=rules, rotates=rotates)
    grid = {
        Cell(member.id, day): OFF if letter == "." else letter
        for member, row in zip(problem.staff, rows, strict=True)
        for day, letter in enumerate(row)
    }
    return timetable_of_grid(problem, grid)
