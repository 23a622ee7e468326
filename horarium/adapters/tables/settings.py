"""The settings table."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from horarium.adapters.tables import dates
from horarium.adapters.tables.cells import Table
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.spelling import did_you_mean, folded

Parsers = Mapping[str, Callable[[str], object]]


def _one_of(name: str, choices: Sequence[str]) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if folded(text) not in choices:
            raise InputError(f"{name} cannot be {quoted(text)}", fix=f"Write {' or '.join(choices)}.")
        return folded(text)

    return parse


SETTINGS: Parsers = {
    "title": str,
    "dates": _one_of("dates", sorted(dates.ORDERS)),
    "overlaps": _one_of("overlaps", ["count", "ignore"]),
}


def read_settings(table: Table | None, known: Parsers = SETTINGS) -> dict[str, Any]:
    settings = {}
    for row in table or ():
        name = folded(row.text("setting"))
        if name not in known:
            fix = f"{did_you_mean(name, known)}The settings are {', '.join(known)}."
            row.fault("setting", f"there is no setting {quoted(name)}", fix)
        elif (value := row.get("value", known[name])) is not None:
            settings[name] = value
    return settings
