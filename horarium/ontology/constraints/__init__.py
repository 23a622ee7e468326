"""The constraint kinds. Each is one class, with one plain evaluator that lists its violations."""

from horarium.ontology.constraints.base import ActivityConstraint, Constraint, Violation
from horarium.ontology.constraints.pairs import (
    DifferentPeriods,
    NoClash,
    NoStaffClash,
    PairConstraint,
    Precedence,
    Proximity,
    SamePeriod,
)
from horarium.ontology.constraints.periods import AvoidPeriods, FitsPeriod, FrontLoad, PeriodConstraint
from horarium.ontology.constraints.rooms import (
    AvoidRooms,
    ExclusiveRoom,
    NoMixedDurations,
    RoomCapacity,
    SplitLimit,
)

__all__ = [
    "ActivityConstraint",
    "AvoidPeriods",
    "AvoidRooms",
    "Constraint",
    "DifferentPeriods",
    "ExclusiveRoom",
    "FitsPeriod",
    "FrontLoad",
    "NoClash",
    "NoMixedDurations",
    "NoStaffClash",
    "PairConstraint",
    "PeriodConstraint",
    "Precedence",
    "Proximity",
    "RoomCapacity",
    "SamePeriod",
    "SplitLimit",
    "Violation",
]
