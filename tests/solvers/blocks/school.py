"""Small synthetic problems of subjects and the choices that tie them."""

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Course, Lesson, Product, Room, Student
from horarium.ontology.problem import Problem
from tests.ontology.constraints.week import PERIODS

RULES = kinds.NoClash(), kinds.NoStaffClash(), kinds.ExclusiveRoom(), kinds.SplitLimit(), kinds.RoomCapacity()


def school(lengths, choices, *rules, seats=(9, 9, 9), periods=PERIODS, **details):
    """Subject A with lengths "21" has a double A1 and a single A2. Each word of choices is a student's.

    The details are further fields of classes, by their ids.
    """
    students = choices.split()
    lessons = (
        Lesson(
            id=f"{subject}{number}",
            attendees=frozenset(each for each in students if subject in each),
            produces=frozenset({subject}),
            period_count=int(length),
            **details.get(f"{subject}{number}", {}),
        )
        for subject, own in lengths.items()
        for number, length in enumerate(own, 1)
    )
    return Problem(
        activities=tuple(lessons),
        periods=periods,
        rooms=tuple(Room(id=f"R{number}", capacity=each) for number, each in enumerate(seats)),
        students=tuple(Student(id=each) for each in students),
        demands=tuple(Course(id=each) for each in lengths),
        products=tuple(Product(id=each, satisfies=frozenset({each})) for each in lengths),
        constraints=(*RULES, *rules),
    )


def fixed(id_, *periods):
    return kinds.OnlyPeriods(applies_to=frozenset({id_}), periods=frozenset(periods))
