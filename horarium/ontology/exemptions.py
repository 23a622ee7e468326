"""Where a general rule does not hold though a user might expect it to, in sentences."""

from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem
from horarium.wording import count, listing


def exemptions(problem: Problem) -> list[str]:
    """What escapes a general rule: pairs with an arrangement of their own, and rooms with no campus."""
    arrangements, sentences = problem.arrangements, []
    for pair in sorted(arrangements.no_spacing & problem.shared_students.keys()):
        students = count(len(problem.shared_students[pair].people), "student")
        if pair in arrangements.no_clash:
            effect = "run as one in a period, so that is no clash"
        else:
            effect = "are ordered to follow each other, so no rule on gaps counts against that"
        sentences.append(f"{listing(pair)} share {students}, but {effect}.")
    nowhere = [room.id for room in problem.rooms if not room.campus]
    travel = [each for each in problem.constraints if isinstance(each, kinds.Travel) and each.weight != 0]
    if travel and nowhere:
        rooms = f"Room {nowhere[0]} has" if len(nowhere) == 1 else f"Rooms {listing(nowhere)} have"
        sentences.append(f"{rooms} no campus, so '{travel[0].name}' allows no time to get there or back.")
    return sentences
