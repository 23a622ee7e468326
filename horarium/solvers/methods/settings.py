"""A method's settings are its dataclass fields. This reads them from text, and describes them."""

import math
from collections.abc import Sequence
from dataclasses import field, fields
from typing import Any, NamedTuple, TypeVar

from horarium.errors import InputError
from horarium.solvers.methods.method import Method
from horarium.wording import listing

T = TypeVar("T", bool, int, float, str)

_YES_OR_NO = {"yes": True, "no": False, "true": True, "false": False}
_LARGEST = 10**9


def setting(
    default: T, meaning: str, *, choices: Sequence[str] = (), least: float = 0, most: float = _LARGEST
) -> T:
    """A field of a method that users can set. Its type is that of its default."""
    return field(
        default=default, metadata={"meaning": meaning, "choices": choices, "least": least, "most": most}
    )


class Setting(NamedTuple):
    name: str
    default: Any
    meaning: str = ""
    choices: Sequence[str] = ()
    least: float = -math.inf
    most: float = math.inf

    @property
    def allowed(self) -> str:
        if isinstance(self.default, bool):
            return "yes or no"
        if isinstance(self.default, str):
            return ", ".join(self.choices) or "text"
        kind = "a whole number" if isinstance(self.default, int) else "a number"
        lower = f" from {self.least:g}" if self.least > -math.inf else ""
        return kind + lower + (f" to {self.most:.10g}" if self.most < _LARGEST else "")

    @property
    def default_text(self) -> str:
        if isinstance(self.default, bool):
            return "yes" if self.default else "no"
        return f"{self.default:g}" if isinstance(self.default, float) else str(self.default)

    def value_of(self, text: str) -> object:
        """None if it is not allowed."""
        if isinstance(self.default, bool):
            return _YES_OR_NO.get(text.lower())
        if isinstance(self.default, str):
            return text if text in self.choices or not self.choices else None
        try:
            number = type(self.default)(text)
        except ValueError:
            return None
        return number if self.least <= number <= self.most else None


def settings_of(kind: type[Method]) -> list[Setting]:
    return [
        Setting(each.name.replace("_", "-"), each.default, **each.metadata)
        for each in fields(kind)
        if isinstance(each.default, bool | int | float | str)
    ]


def configured(kind: type[Method], name: str, text: str) -> Method:
    known, given = {each.name: each for each in settings_of(kind)}, {}
    for part in text.split(",") if text else ():
        key, has_value, value = map(str.strip, part.partition("="))
        if key not in known:
            fix = f"Its settings are {listing(known, most=30)}." if known else "It has none."
            raise InputError(f"The method '{name}' has no setting '{key}'", fix=fix)
        if key in given:
            raise InputError(f"The method '{name}' is given {key} twice", fix="Keep one.")
        given[key] = known[key].value_of(value) if has_value else None
        if given[key] is None:
            example = f"{name}:{key}={known[key].default_text}"
            fix = f"It takes {known[key].allowed}, as in {example}."
            raise InputError(f"'{value}' is no value for the {key} of '{name}'", fix=fix)
    return kind(**{key.replace("-", "_"): value for key, value in given.items()})
