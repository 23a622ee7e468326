"""Two synthetic colleges with the same local ids, and one period at the same time."""

from horarium.ontology.evaluation import check
from horarium.ontology.exchange.merging import merge
from horarium.ontology.timetable import Timetable
from tests.ontology.hand_written import read, triples
from tests.tiny_session import placement

PREFIXES = "@prefix n: <http://north.example/> . @prefix s: <http://south.example/> .\n"

NORTH = """
n:E1 a ht:Exam ; ht:duration 60 ; ht:attendee n:s1, n:s2 . n:ALG a ht:Exam ; ht:attendee n:s1 .
n:s1 a ht:Student . n:s2 a ht:Student .
n:mon a ht:Period ; ht:date "2027-01-04" ; ht:start "09:00" ; ht:duration 120 .
n:wed a ht:Period ; ht:date "2027-01-06" ; ht:start "09:00" ; ht:duration 120 .
n:lab a ht:Room ; ht:capacity 9 . ex:hall a ht:Room ; ht:capacity 3 .
"""
SOUTH = """
s:E1 a ht:Exam ; ht:duration 90 ; ht:attendee s:s1, s:s2 . s:LAW a ht:Exam ; ht:attendee s:s1 .
s:s1 a ht:Student . s:s2 a ht:Student .
s:first a ht:Period ; ht:date "2027-01-04" ; ht:start "09:00" ; ht:duration 120 .
s:tue a ht:Period ; ht:date "2027-01-05" ; ht:start "09:00" ; ht:duration 120 .
s:gym a ht:Room ; ht:capacity 9 . ex:hall a ht:Room ; ht:capacity 3 .
"""


def college(*bodies):
    return read(PREFIXES, *bodies)


def merged(north="", south="", links=""):
    """With further Turtle in either file, or in a third."""
    problems = {"north": college(NORTH, north), "south": college(SOUTH, south)}
    return merge(problems, links=triples(PREFIXES, links))


def broken(problem, *placed):
    """The hard rules that break when each (exam, period, room) is so placed."""
    placements = [
        placement(exam, period, **{room: problem.activity[exam].size}) for exam, period, room in placed
    ]
    report = check(Timetable(problem=problem, placements=tuple(placements)))
    return {each.name for each in report.criteria if each.hard and each.violations}
