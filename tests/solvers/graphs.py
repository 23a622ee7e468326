"""Synthetic problems that are plain graph colouring."""

from horarium.ontology.constraints import NoClash
from horarium.ontology.entities import Exam, Period, Student
from horarium.ontology.problem import Problem


def graph_problem(vertices, edges, *, periods, constraints=()):
    """An exam for each vertex, and a student for each edge."""
    edges = list(edges)
    return Problem(
        activities=tuple(
            Exam(
                id=str(vertex), attendees=frozenset(str(n) for n, edge in enumerate(edges) if vertex in edge)
            )
            for vertex in range(vertices)
        ),
        students=tuple(Student(id=str(n)) for n in range(len(edges))),
        periods=tuple(Period(id=str(n)) for n in range(periods)),
        constraints=(NoClash(), *constraints),
    )
