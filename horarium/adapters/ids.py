"""Finding the entity that a file means."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from pathlib import Path

from horarium.adapters.text import Line, quoted
from horarium.errors import InputError
from horarium.ontology.entities import Entity, Period
from horarium.ontology.problem import Problem
from horarium.spelling import did_you_mean, folded
from horarium.wording import listing

# Each suggestion is a search of all the ids, so a file of nothing but wrong ids must not get one a row.
_MOST_SUGGESTIONS = 30
_WRONG_TIMETABLE = "Correct the id, and check that the timetable is for this problem."


class IdMatcher:
    """Matches an id as it is, or else as typing and spreadsheets change it: blanks, case, leading zeros."""

    def __init__(self, ids: Collection[str], noun: str) -> None:
        self._ids = ids
        self.noun = noun
        self._suggestions: dict[str, str] = {}
        self._alike = defaultdict(list)
        for id_ in ids:
            self._alike[loosely(id_)].append(id_)

    def find(self, text: str) -> str | None:
        for exact in text, text.strip():
            if exact in self._ids:
                return exact
        alike = self._alike.get(loosely(text), [])
        if len(alike) > 1:
            cause = f"{self.noun} {quoted(text)} is ambiguous: the problem has {listing(map(quoted, alike))}"
            raise InputError(cause, fix="Write the id exactly as the problem does.")
        return alike[0] if alike else None

    def require(self, text: str, fix: str) -> str:
        """The id, or an error that the caller gives a place."""
        if (id_ := self.find(text)) is not None:
            return id_
        if text not in self._suggestions and len(self._suggestions) < _MOST_SUGGESTIONS:
            self._suggestions[text] = did_you_mean(text, self._ids)
        cause = f"the problem has no {self.noun} {quoted(text)}"
        raise InputError(cause, fix=self._suggestions.get(text, "") + fix)

    def match(self, text: str, line: Line, fix: str = _WRONG_TIMETABLE) -> str:
        try:
            return self.require(text, fix)
        except InputError as error:
            raise line.error(error.cause, error.fix) from None


def department_called(name: str, problem: Problem) -> str | None:
    """By its id, or else by a title that no other has."""
    found = IdMatcher({each.id for each in problem.departments}, "department").find(name)
    titled = [each.id for each in problem.departments if each.title and folded(each.title) == folded(name)]
    return found or (titled[0] if len(titled) == 1 else None)


def department_of_file(path: Path, problem: Problem) -> str:
    """The department of maths.csv, of maths-wishes.csv or of Computer_Science.ttl."""
    bare = re.sub(r"(?i)^wishes[\W_]+|[\W_]+wishes$", "", path.stem)
    for name in path.stem, bare, re.sub(r"[-_]", " ", bare):
        if department := department_called(name, problem):
            return department
    known = listing(each.id for each in problem.departments)
    fix = (
        f"Name the file after one of {known}, or say whose each wish is."
        if known
        else "The problem has none."
    )
    raise InputError(f"a wish names no department, and none is called {quoted(bare)}", path=path, fix=fix)


def unpunctuated(id_: str) -> str:
    """Alike for "Dr Smith" and "Dr. Smith", but not for 1.12 and 11.2, nor for C and C++."""
    return re.sub(r"(?<=\d)( )(?=\d)| ", r"\1", re.sub(r"[-\s.,_/'\u2010-\u2019]+", " ", folded(id_)))


def loosely(id_: str) -> str:
    plain = folded(id_)
    return (plain.lstrip("0") or "0") if plain.isdigit() else plain


def id_called(text: str, entities: Sequence[Entity], noun: str, path: Path) -> str:
    """By its id, or else by a title that no other has. A period also goes by its day and time."""
    ids = [each.id for each in entities]
    if (found := IdMatcher(ids, noun).find(text)) is not None:
        return found
    titled = [each.id for each in entities if folded(text) in map(folded, _names(each))]
    if len(titled) == 1:
        return titled[0]
    if titled:
        cause = f"{listing(titled)} are all called {quoted(text)}"
        raise InputError(cause, path=path, fix="Give the id of one.")
    # A course's id is often typed for one of its classes.
    longer = [each for each in ids if folded(each).startswith(f"{folded(text)}-")]
    if len(longer) > 1:
        raise InputError(
            f"the problem has no {noun} {quoted(text)}", path=path, fix=f"Name one of {listing(longer)}."
        )
    guess = did_you_mean(text, [*ids, *(name for each in entities for name in _names(each))])
    fix = guess.strip() or (f"It has {listing(ids, most=5)}." if ids else "")
    raise InputError(f"the problem has no {noun} {quoted(text)}", path=path, fix=fix)


def _names(entity: Entity) -> list[str]:
    names = [entity.title]
    if isinstance(entity, Period) and entity.start:
        names += [
            f"{entity.day_name} {hour}:{entity.start:%M}"
            for hour in (entity.start.hour, f"{entity.start:%H}")
        ]
    return list(filter(None, names))
