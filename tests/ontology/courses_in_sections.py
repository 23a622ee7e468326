"""Two synthetic courses. Maths is a lecture with a tutorial of its own, or else online."""

from horarium.ontology.entities import Configuration, Course, Period, Section, Student, Subpart
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, placed_whole


def section(id_, subpart=None, **fields):
    return Section(id=id_, produces=frozenset([subpart] if subpart else []), **fields)


def subpart(id_, course, configuration=None):
    return Subpart(id=id_, satisfies=frozenset([course]), configuration=configuration)


PROBLEM = Problem(
    activities=(
        section("T1", "tutorial", parent="L1", limit=1),
        section("T2", "tutorial", parent="L2", limit=0),
        section("T3", "tutorial"),
        section("L1", "lecture"),
        section("L2", "lecture"),
        section("W", "web"),
        section("A", "studio"),
        section("A+", parent="A"),
    ),
    periods=(Period(id="0"),),
    students=(
        Student(id="x", requests=frozenset({"maths"}), electives=frozenset({"art"})),
        Student(id="y", requests=frozenset({"maths"})),
    ),
    demands=(Course(id="maths"), Course(id="art"), Course(id="untaught")),
    products=(
        subpart("tutorial", "maths", "campus"),
        subpart("lecture", "maths", "campus"),
        subpart("web", "maths", "online"),
        subpart("studio", "art"),
    ),
    configurations=(Configuration(id="campus"), Configuration(id="online")),
)


def enrolled(**sections_of):
    """A timetable that puts each named student into these sections."""
    placements = (
        placed_whole(each, "0", None, (id_ for id_, own in sections_of.items() if each.id in own.split()))
        for each in PROBLEM.activities
    )
    return Timetable(problem=PROBLEM, placements=tuple(placements))
