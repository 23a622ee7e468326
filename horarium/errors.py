"""The errors that a user can mend. The command line prints them and ends with status 2."""

import warnings
from os import PathLike


class HorariumError(Exception):
    """Something that the user asked for cannot be done."""


class InputError(HorariumError):
    """Bad input: where it is, what is wrong, and a likely fix."""

    def __init__(
        self, cause: str, *, path: str | PathLike[str] | None = None, line: int | None = None, fix: str = ""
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


class UnsupportedError(HorariumError):
    """A format cannot hold something, or a method cannot honour it. The message names it."""


class HorariumWarning(UserWarning):
    """Input that was passed over, or may be a slip. The command line prints it as a note and goes on."""


def remark(sentence: str) -> None:
    warnings.warn(sentence, HorariumWarning, stacklevel=2)
