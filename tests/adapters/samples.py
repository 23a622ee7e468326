"""Small synthetic files, and what the adapters' tests do with them."""

from horarium.adapters import read

CRS = "0001 2\n0002 2\n0010 2\n0011 0\n"
STU = "0001 0002\n\n1 10\n0010 0002\n"
TORONTO_SOL = "0001 0\n0002 1\n0010 3\n0011 0\n"

EXAM = """\
[Exams:4]
120, 1, 2, 7
90, 2, 7
60, 7, 30
60
[Periods:5]
11:01:2027, 09:00:00, 120, 0
11:01:2027, 12:00:00, 120, 0
11:01:2027, 15:00:00, 120, 40
12:01:2027, 09:00:00, 120, 0
12:01:2027, 12:00:00, 90, 40
[Rooms:2]
4, 0
3, 300
[PeriodHardConstraints]
1, AFTER, 0
0, EXCLUSION, 3
2, EXAM_COINCIDENCE, 3
[RoomHardConstraints]
0, ROOM_EXCLUSIVE
[InstitutionalWeightings]
TWOINAROW, 7
TWOINADAY, 5
PERIODSPREAD, 1
NONMIXEDDURATIONS, 10
FRONTLOAD, 2, 4, 6
"""
EXAM_SOL = "0, 0\n1, 1\n2, 0\n2, 0\n"


def save(folder, name, text):
    path = folder / name
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def toronto_problem(folder, crs=CRS, stu=STU, periods=7):
    save(folder, "synthetic.stu", stu)
    return read(save(folder, "synthetic.crs", crs), periods=periods)


def exam_problem(folder, text=EXAM):
    return read(save(folder, "synthetic.exam", text))


def costs(report):
    return {criterion.name: criterion.cost for criterion in report.criteria if not criterion.hard}
