"""Shifts, as people name them in a cell."""

from collections.abc import Sequence

from horarium.adapters.tables import values
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.cycles import OFF, Shift
from horarium.ontology.entities import Entity
from horarium.spelling import folded, suggestion

_DAY_OFF = (OFF, "-", "\u2013", "\u2014", "free", "rest", "day off")


class ShiftNames:
    def __init__(self, shifts: Sequence[Entity | Shift]) -> None:
        self._ids = [each.id for each in shifts]
        titles = [folded(each.title) for each in shifts]
        self._known = {
            title: id_ for title, id_ in zip(titles, self._ids, strict=True) if titles.count(title) == 1
        }
        self._known |= {folded(each): each for each in self._ids}

    def one(self, text: str) -> str:
        """By its id or its title, in any case."""
        if text in self._ids:
            return text
        if folded(text) not in self._known:
            raise InputError(f"there is no shift {quoted(text)}", fix=suggestion(text, self._ids))
        return self._known[folded(text)]

    def several(self, text: str) -> list[str]:
        if folded(text) in self._known:
            return [self.one(text)]
        return values.each_of(values.items(text), lambda item: [self.one(item.text)])

    def one_or_off(self, text: str) -> str:
        return OFF if folded(text) in _DAY_OFF and folded(text) not in self._known else self.one(text)
