"""The constraint kinds. Each is one class, with one plain evaluator that lists its violations."""

from horarium.ontology.constraints.base import ActivityConstraint, Constraint, Violation
from horarium.ontology.constraints.extra_time import ExtraTime
from horarium.ontology.constraints.loads import ActivitiesPerPeriod, SeatsPerPeriod, StudentLoad
from horarium.ontology.constraints.pairs import PairConstraint
from horarium.ontology.constraints.people import NoClash, NoStaffClash, Proximity
from horarium.ontology.constraints.periods import (
    AvoidPeriods,
    Early,
    FitsPeriod,
    FrontLoad,
    MidSession,
    OnlyPeriods,
    PeriodConstraint,
)
from horarium.ontology.constraints.relations import (
    Combined,
    DaysBetween,
    DifferentPeriods,
    DirectlyBefore,
    OneAfterAnother,
    Precedence,
    SamePeriod,
    SpreadOut,
)
from horarium.ontology.constraints.rooms import (
    AvoidRooms,
    ClosedRooms,
    ExclusiveRoom,
    ExclusiveToGroup,
    NoMixedDurations,
    OnlyRooms,
    RoomCapacity,
    SameRoom,
)
from horarium.ontology.constraints.splitting import OneBuilding, RoomPairConstraint, SplitDistance, SplitLimit

__all__ = [
    "ActivitiesPerPeriod",
    "ActivityConstraint",
    "AvoidPeriods",
    "AvoidRooms",
    "ClosedRooms",
    "Combined",
    "Constraint",
    "DaysBetween",
    "DifferentPeriods",
    "DirectlyBefore",
    "Early",
    "ExclusiveRoom",
    "ExclusiveToGroup",
    "ExtraTime",
    "FitsPeriod",
    "FrontLoad",
    "MidSession",
    "NoClash",
    "NoMixedDurations",
    "NoStaffClash",
    "OneAfterAnother",
    "OneBuilding",
    "OnlyPeriods",
    "OnlyRooms",
    "PairConstraint",
    "PeriodConstraint",
    "Precedence",
    "Proximity",
    "RoomCapacity",
    "RoomPairConstraint",
    "SamePeriod",
    "SameRoom",
    "SeatsPerPeriod",
    "SplitDistance",
    "SplitLimit",
    "SpreadOut",
    "StudentLoad",
    "Violation",
]
