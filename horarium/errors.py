"""The errors that a user can mend. The command line prints them and ends with status 2."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from os import PathLike
from typing import NamedTuple

from horarium.wording import listing

_MOST_CELLS_A_LINE = 50
_notes: ContextVar[list[str] | None] = ContextVar("notes", default=None)


class HorariumError(Exception):
    """Something that the user asked for cannot be done."""


class Location(NamedTuple):
    """A table, or some of its cells, such as B7. A CSV file is a sheet without a name."""

    file: str
    sheet: str = ""
    cells: tuple[str, ...] = ()

    def __str__(self) -> str:
        if not self.cells:
            return f"{self.file}, sheet {self.sheet}" if self.sheet else self.file
        names = (f"{self.sheet}!{cell}" if self.sheet else cell for cell in self.cells)
        noun = "" if self.sheet else "cells " if self.cells[1:] else "cell "
        return f"{self.file}, {noun}{listing(names, _MOST_CELLS_A_LINE)}"


class InputError(HorariumError):
    """Bad input: where it is, what is wrong, and a likely fix."""

    def __init__(
        self,
        cause: str,
        *,
        path: str | PathLike[str] | Location | None = None,
        line: int | None = None,
        fix: str = "",
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.path = path
        self.line = line
        self.fix = fix

    def __str__(self) -> str:
        parts = [str(self.path or ""), f"line {self.line}" if self.line else ""]
        place = ", ".join(filter(None, parts))
        message = f"{place}: {self.cause}" if place else self.cause
        return f"{message}. {self.fix}" if self.fix else message


class NoPeriodsError(InputError):
    """The files state no periods, and their number was not given."""


class UnsupportedError(HorariumError):
    """A format cannot hold something, or a method cannot honour it. The message names it."""


class HorariumWarning(UserWarning):
    """Input that was passed over, or may be a slip. The command line prints it as a note and goes on."""


def remark(sentence: str) -> None:
    notes = _notes.get()
    if notes is None:
        warnings.warn(sentence, HorariumWarning, stacklevel=2)
    elif sentence not in notes:
        notes.append(sentence)


@contextmanager
def collected_notes() -> Iterator[list[str]]:
    """Keeps this thread's remarks in place of warning of them. The warnings module is shared by all."""
    notes: list[str] = []
    token = _notes.set(notes)
    try:
        yield notes
    finally:
        _notes.reset(token)
