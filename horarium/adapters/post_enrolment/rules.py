"""The competitions' rules as constraints."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from horarium.adapters.teaching import sharing
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Period

DAYS, SLOTS_A_DAY = 5, 9
SLOTS = DAYS * SLOTS_A_DAY

IdsOfEvent = Mapping[str, Collection[str]]


def feature_name(number: int) -> str:
    return f"feature {number}"


def constraints(periods: Sequence[Period], barred: IdsOfEvent, later: IdsOfEvent) -> tuple[Constraint, ...]:
    """Given the periods that each event may not take, and the events that must come after it."""
    last_slots = frozenset(period.id for period in periods[SLOTS_A_DAY - 1 :: SLOTS_A_DAY])
    return (
        kinds.NoClash(title="student clashes"),
        kinds.ExclusiveRoom(title="room occupation"),
        kinds.SplitLimit(title="one room a class", max_rooms=1),
        kinds.RoomCapacity(title="room capacity"),
        kinds.RoomFeatures(title="room features"),
        *(
            kinds.AvoidPeriods(title="availability", applies_to=events, periods=ids)
            for ids, events in sharing((event, frozenset(ids)) for event, ids in barred.items()).items()
        ),
        *(
            kinds.Precedence(title="precedence", applies_to=frozenset({event}), successors=frozenset(ids))
            for event, ids in later.items()
            if ids
        ),
        kinds.StudentsAvoidPeriods(title="last slot of the day", weight=Fraction(1), periods=last_slots),
        kinds.LongRuns(title="more than two in a row", weight=Fraction(1), limit=2),
        kinds.DailyLoad(title="single class in a day", weight=Fraction(1), min_periods=2),
    )
