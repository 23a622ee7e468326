"""What an office decides about invigilation."""

import math
from dataclasses import dataclass, field, fields

from horarium.errors import InputError
from horarium.ontology.entities import Post

CHIEF, INVIGILATOR = "chief", "invigilator"
"""The two roles. The first is a skill too."""


@dataclass(frozen=True, kw_only=True)
class Policy:
    students_per_invigilator: int = field(default=50, metadata={"least": 1})
    least_per_room: int = field(default=2, metadata={"least": 1})
    marking_days: int = field(default=2, metadata={"least": 0})
    days_between: int = field(default=1, metadata={"least": 0})

    def __post_init__(self) -> None:
        for each in fields(self):
            if getattr(self, each.name) < (least := each.metadata["least"]):
                raise InputError(f"{each.name.replace('_', ' ')} must be at least {least}")

    def posts(self, students: int, chief_needs_skill: bool) -> tuple[Post, ...]:
        """The chief is one of those whom the head count calls for."""
        others = max(self.least_per_room, math.ceil(students / self.students_per_invigilator)) - 1
        chief = Post(role=CHIEF, skills=frozenset({CHIEF} if chief_needs_skill else ()))
        return (chief, Post(role=INVIGILATOR, headcount=others)) if others else (chief,)
