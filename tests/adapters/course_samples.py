"""Small synthetic files of the two course tracks.

The curriculum-based timetable, with each lecture's room:

             period 0   period 1   period 2   period 3
    day 0    Alg rA                Alg rA     Bio rA
    day 1    Alg rB     Bio rB     Chem rC    Chem rC
    day 2    Draw rC

In the post-enrolment timetable, student 0 has slots 5 to 8 of the first day, and student 1 has slots 5 and 9.
"""

from horarium.adapters import read
from tests.adapters.samples import save

ECTT = """\
Name: Synthetic
Courses: 4
Rooms: 3
Days: 3
Periods_per_day: 4
Curricula: 2
Min_Max_Daily_Lectures: 2 2
UnavailabilityConstraints: 2
RoomConstraints: 2

COURSES:
Alg t1 3 3 30 1
Bio t2 2 2 45 0
Chem t1 2 1 20 1
Draw t3 1 1 0 0

ROOMS:
rA 40 0
rB 50 1
rC 20 2

CURRICULA:
Y1 2 Alg Bio
Y2 3 Bio Chem Draw

UNAVAILABILITY_CONSTRAINTS:
Bio 2 0
Bio 2 1

ROOM_CONSTRAINTS:
Alg rB
Chem rA

END.
"""

CTT = """\
Name: Synthetic
Courses: 4
Rooms: 3
Days: 3
Periods_per_day: 4
Curricula: 2
Constraints: 2

COURSES:
Alg t1 3 3 30
Bio t2 2 2 45
Chem t1 2 1 20
Draw t3 1 1 0

ROOMS:
rA 40
rB 50
rC 20

CURRICULA:
Y1 2 Alg Bio
Y2 3 Bio Chem Draw

UNAVAILABILITY_CONSTRAINTS:
Bio 2 0
Bio 2 1

END.
"""

CTT_SOL = """\
Alg rA 0 0
Alg rA 0 2
Alg rB 1 0
Bio rA 0 3
Bio rB 1 1
Chem rC 1 2
Chem rC 1 3
Draw rC 2 0
"""

# Five events, two rooms, two features and three students, of whom the last attends nothing.
TIM_2002 = """\
5 2 2 3
2
1
1 1 1 1 0
1 0 0 0 1
0 0 0 0 0
1 0
0 1
1 0
0 0
0 0
0 0
0 1
"""
# Event 1 may not take slot 0, and event 0 comes before event 4.
_AVAILABLE = "".join(f"{first}{' 1' * 44}\n" for first in "10111")
_ORDER = "0 0 0 0 1\n" + "0 0 0 0 0\n" * 3 + "-1 0 0 0 0\n"
TIM = TIM_2002 + _AVAILABLE + _ORDER
TIM_SLN = "5 0\n6 0\n7 1\n8 0\n9 1\n"


def curriculum_problem(folder, text=ECTT, formulation=None):
    return read(save(folder, "synthetic.ectt", text), formulation=formulation)


def post_enrolment_problem(folder, text=TIM):
    return read(save(folder, "synthetic.tim", text))


def broken(report):
    return {each.name: len(each.violations) for each in report.criteria if each.hard and each.violations}
