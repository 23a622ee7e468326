"""The 19 types of distribution, and the constraint kinds that they are."""

import re
from difflib import get_close_matches
from fractions import Fraction
from typing import Any, NamedTuple

from horarium.adapters.itc2019.register import Register
from horarium.adapters.text import is_whole_number, quoted
from horarium.adapters.xml_stream import Element
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.meeting_loads import EveryDayConstraint
from horarium.wording import listing

_CALL = re.compile(r"([^(]*?)\s*(?:\((.*)\))?", re.DOTALL)


class Type(NamedTuple):
    kind: type[kinds.ActivityConstraint]
    parameters: tuple[str, ...] = ()
    """The kind's fields, in the order of the brackets. The file has slots where they have minutes."""


TYPES = {
    "SameStart": Type(kinds.SameStart),
    "SameTime": Type(kinds.SameTime),
    "DifferentTime": Type(kinds.DifferentTime),
    "SameDays": Type(kinds.SameDays),
    "DifferentDays": Type(kinds.DifferentDays),
    "SameWeeks": Type(kinds.SameWeeks),
    "DifferentWeeks": Type(kinds.DifferentWeeks),
    "Overlap": Type(kinds.Overlap),
    "NotOverlap": Type(kinds.DifferentPeriods),
    "SameRoom": Type(kinds.CommonRoom),
    "DifferentRoom": Type(kinds.DifferentRooms),
    "SameAttendees": Type(kinds.SameAttendees),
    "Precedence": Type(kinds.MeetsFirst),
    "WorkDay": Type(kinds.WorkDay, ("max_minutes",)),
    "MinGap": Type(kinds.MinutesBetween, ("minutes",)),
    "MaxDays": Type(kinds.MaxDays, ("limit",)),
    "MaxDayLoad": Type(kinds.MaxDayLoad, ("max_minutes",)),
    "MaxBreaks": Type(kinds.MaxBreaks, ("limit", "minutes")),
    "MaxBlock": Type(kinds.MaxBlock, ("max_minutes", "minutes")),
}


def unit_of(parameter: str, slot_minutes: int) -> int:
    return slot_minutes if parameter.endswith("minutes") else 1


class Distribution(NamedTuple):
    """As the file has it. A required one has no penalty."""

    name: str
    numbers: tuple[int, ...]
    classes: tuple[str, ...]
    penalty: int | None
    place: str = ""

    def constraints(self, weight: int, slot_minutes: int) -> list[kinds.Constraint]:
        kind, parameters = TYPES[self.name]
        numbers = zip(parameters, self.numbers, strict=True)
        fields: dict[str, Any] = {name: number * unit_of(name, slot_minutes) for name, number in numbers}
        fields |= {"title": re.sub(r"(?<!^)(?=[A-Z])", " ", self.name).lower(), "stated_in": self.place}
        if self.penalty is not None and issubclass(kind, EveryDayConstraint):
            # These round down between the penalty and the weight.
            fields |= {"weight": Fraction(weight), "penalty": self.penalty}
        elif self.penalty is not None:
            fields["weight"] = Fraction(weight * self.penalty)
        if kind is kinds.MeetsFirst:
            return [
                kinds.MeetsFirst(
                    applies_to=frozenset([id_]), successors=frozenset(self.classes[n:]), **fields
                )
                for n, id_ in enumerate(self.classes[:-1], 1)
            ]
        # A constraint that names no activity would apply to all.
        return [kind(applies_to=frozenset(self.classes), **fields)] if self.classes else []


def read_distribution(element: Element, register: Register) -> Distribution:
    classes: dict[str, None] = {}
    for child in element.children:
        if (id_ := register.use(child)) in classes:
            raise child.error(f"class {quoted(id_)} is twice in one distribution", "Remove one of the two.")
        classes[id_] = None
    return Distribution(*_type_of(element), tuple(classes), _penalty_of(element), element.place)


def _penalty_of(element: Element) -> int | None:
    if element.flag("required", False):
        return None
    if not element.get("penalty"):
        fix = 'Add required="true" or penalty="...".'
        raise element.error("the distribution is neither required nor has a penalty", fix)
    return element.number("penalty")


def _type_of(element: Element) -> tuple[str, tuple[int, ...]]:
    text = element.text("type")
    call = _CALL.fullmatch(text)
    name, inside = call.groups("") if call else (text.partition("(")[0], "(")
    if name not in TYPES:
        close = get_close_matches(name, TYPES, 1, 0.8)
        fix = f"Did you mean {close[0]}?" if close else f"The types are {listing(TYPES, len(TYPES))}."
        raise element.error(f"there is no type of distribution {quoted(text)}", fix)
    numbers, wanted = [each.strip() for each in inside.split(",") if inside], TYPES[name].parameters
    if len(numbers) != len(wanted) or not all(map(is_whole_number, numbers)):
        form = ",".join("slots" if each.endswith("minutes") else each for each in wanted)
        fix = f"Write {name}({form}), with whole numbers." if wanted else f"Write just {name}."
        raise element.error(f"the parameters of {quoted(text)} are wrong", fix)
    return name, tuple(map(int, numbers))
