"""The one refusal of whatever cannot work on courses in sections."""

from horarium.errors import UnsupportedError
from horarium.ontology.problem import Problem


def refuse_sections(problem: Problem, work: str) -> None:
    """The work opens the sentence, as in 'Negotiation'."""
    if problem.has_sections:
        raise UnsupportedError(
            f"{work} needs one grid of periods and known attendees, but this problem's classes have "
            "meeting patterns of their own and its students are put into sections."
        )
