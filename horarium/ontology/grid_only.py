"""The refusals of whatever cannot work on courses in sections, or on rosters."""

from horarium.errors import UnsupportedError
from horarium.ontology.constraints import ActivityConstraint, Constraint, NoClash, Travel
from horarium.ontology.problem import Problem
from horarium.wording import listing


def refuse_unless_grid(problem: Problem, work: str) -> None:
    """The work opens the sentence, as in 'Negotiation'."""
    if problem.has_sections:
        raise UnsupportedError(
            f"{work} needs one grid of periods and known attendees, but this problem's classes have "
            "meeting patterns of their own and its students are put into sections."
        )
    if problem.has_duties:
        raise UnsupportedError(
            f"{work} needs activities to place in periods, but this problem is a roster: "
            "its duties have their times already, and only their staff are chosen."
        )


def refuse_rules_blind_to_enrolment(problem: Problem) -> None:
    """They would pass any timetable, as they do not see the students whom it puts into sections."""
    if not problem.has_sections:
        return
    blind = [rule for rule in problem.constraints if _is_blind(rule, problem)]
    if blind and any(student.wanted for student in problem.students):
        names = listing(dict.fromkeys(f"'{rule.name}'" for rule in blind))
        is_on_clashes = any(isinstance(rule, NoClash | Travel) for rule in blind)
        instead = " StudentConflicts keeps each student's classes apart, with time to travel." * is_on_clashes
        raise UnsupportedError(
            f"Students who request courses are put into sections by the timetable, so {names} cannot be "
            f"honoured: such a rule sees only fixed attendees. Take it out.{instead}"
        )


def _is_blind(rule: Constraint, problem: Problem) -> bool:
    if not rule.needs_known_students or rule.weight == 0:
        return False
    named = rule.applies_to if isinstance(rule, ActivityConstraint) else frozenset()
    return not named or not named.isdisjoint(problem.catalogue.section)
