"""Finding the entity that a timetable file means."""

import unicodedata
from collections import defaultdict
from collections.abc import Collection

from horarium.adapters.text import Line, quoted
from horarium.wording import listing


class IdMatcher:
    """Matches an id as it is, or else as typing and spreadsheets change it: blanks, case, leading zeros."""

    def __init__(self, ids: Collection[str], noun: str) -> None:
        self._ids = ids
        self._noun = noun
        self._alike = defaultdict(list)
        for id_ in ids:
            self._alike[_loosely(id_)].append(id_)

    def match(self, text: str, line: Line) -> str:
        for exact in text, text.strip():
            if exact in self._ids:
                return exact
        alike = self._alike.get(_loosely(text), [])
        if not alike:
            fix = "Correct the id, and check that the timetable is for this problem."
            raise line.error(f"the problem has no {self._noun} {quoted(text)}", fix)
        if len(alike) > 1:
            cause = f"{self._noun} {quoted(text)} is ambiguous: the problem has {listing(map(quoted, alike))}"
            raise line.error(cause, "Write the id exactly as the problem does.")
        return alike[0]


def _loosely(id_: str) -> str:
    plain = " ".join(unicodedata.normalize("NFKC", id_).casefold().split())
    return (plain.lstrip("0") or "0") if plain.isdigit() else plain
