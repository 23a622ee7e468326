"""All that has been done to a problem: edits, what was undone, named versions and wishes."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from horarium.ontology.constraints import Constraint
from horarium.web.errors import NotFoundError
from horarium.web.keeping.state import Json, State, changed, rule_of


class Step(NamedTuple):
    label: str
    state: State
    """After it."""


class Version(NamedTuple):
    time: str
    state: State


@dataclass(frozen=True, eq=False)
class History:
    """It never changes: each entry of the journal gives a new one, both when made and when replayed."""

    done: tuple[Step, ...]
    undone: tuple[Step, ...] = ()
    versions: Mapping[str, Version] = field(default_factory=dict)
    wishes: Mapping[str, tuple[Constraint, ...]] = field(default_factory=dict)
    """By department. They are private, so they are no part of any state."""
    revision: int = 0
    """Rises whenever the present state changes."""

    @property
    def state(self) -> State:
        return self.done[-1].state

    @property
    def all_wishes(self) -> list[Constraint]:
        return [wish for department in sorted(self.wishes) for wish in self.wishes[department]]

    def version(self, name: str) -> Version:
        if name not in self.versions:
            raise NotFoundError(f"There is no version called '{name}'.")
        return self.versions[name]

    def after(self, entry: Json) -> "History":
        match entry["type"]:
            case "edit":
                step = Step(entry["label"], changed(self.state, entry["delta"]))
                return self._moved((*self.done, step), ())
            case "undo":
                return self._moved(self.done[:-1], (*self.undone, self.done[-1]))
            case "redo":
                return self._moved((*self.done, self.undone[-1]), self.undone[:-1])
            case "version":
                version = Version(entry["time"], changed(self.state, entry["delta"]))
                return replace(self, versions={**self.versions, entry["name"]: version})
            case "forget":
                return replace(self, versions={n: v for n, v in self.versions.items() if n != entry["name"]})
            case "wishes":
                wishes = tuple(map(rule_of, entry["wishes"]))
                return replace(self, wishes={**self.wishes, entry["department"]: wishes})
        raise KeyError(entry["type"])

    def _moved(self, done: tuple[Step, ...], undone: tuple[Step, ...]) -> "History":
        return replace(self, done=done, undone=undone, revision=self.revision + 1)
