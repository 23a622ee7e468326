"""The settings of an experiment: how many departments misbehave, and how bad the post is."""

import random
from collections.abc import Collection
from dataclasses import asdict, dataclass
from typing import Any

from horarium.agents.department import Behaviour
from horarium.agents.model import Conditions
from horarium.errors import InputError
from horarium.wording import count

_HONEST = "honest"
_FORMS = (
    "Write honest, or any of exaggerating=N, refusing=N, silent=N, loss=SHARE and late=SHARE with commas."
)


@dataclass(frozen=True)
class Setting:
    """Three numbers of departments, and two shares of the messages."""

    exaggerating: int = 0
    refusing: int = 0
    silent: int = 0
    loss: float = 0.0
    late: float = 0.0

    @classmethod
    def of(cls, text: str) -> "Setting":
        """From 'honest', or from text such as 'silent=1,loss=0.1'."""
        defaults = asdict(cls())
        given: dict[str, Any] = {}
        for part in text.split(",") if text.strip() != _HONEST else ():
            name, _, value = map(str.strip, part.partition("="))
            if name in given:
                raise InputError(f"The setting '{text}' gives {name} twice", fix="Keep one.")
            try:
                given[name] = type(defaults[name])(value)
            except (KeyError, ValueError):
                raise InputError(f"'{part}' is not a setting", fix=_FORMS) from None
        return cls(**given)

    def __post_init__(self) -> None:
        if min(self.exaggerating, self.refusing, self.silent) < 0:
            raise InputError(f"The setting '{self}' has a negative number of departments")

    def __str__(self) -> str:
        return ",".join(f"{name}={value:g}" for name, value in asdict(self).items() if value) or _HONEST

    def conditions(self, departments: Collection[str], seed: int) -> Conditions:
        """The seed alone orders the departments, so settings with equal numbers pick the same ones."""
        behaviours: list[Behaviour] = []
        if (needed := self.exaggerating + self.refusing + self.silent) > len(departments):
            cause = f"The setting '{self}' needs {count(needed, 'department')}"
            raise InputError(f"{cause}, but the problem has {len(departments)}")
        behaviours += ["exaggerating"] * self.exaggerating
        behaviours += ["refusing"] * self.refusing
        behaviours += ["silent"] * self.silent
        drawn = random.Random(f"{seed} behaviours").sample(sorted(departments), len(departments))
        return Conditions(dict(zip(drawn, behaviours, strict=False)), self.loss, self.late)
