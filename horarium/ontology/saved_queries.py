"""The saved queries in queries/, and the parameters that any query can declare.

A query's first comment says what it answers. Each further line `# $name kind: meaning` declares a parameter,
whose kind is one of VALUE_KINDS, or a class of the ontology for the id of one of its members. `kind=value`
gives it a default. A query in queries/weekly/ answers for its namesake where the problem is weekly,
and one in queries/sections/ where its courses are in sections too.
"""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from pyoxigraph import Literal, NamedNode

from horarium.errors import InputError
from horarium.ontology.entities import WEEKDAYS
from horarium.ontology.lessons import weekday_named
from horarium.ontology.rdf.literals import from_literal, to_literal
from horarium.ontology.vocabulary import terms
from horarium.spelling import suggestion
from horarium.wording import listing

FOLDER = Path(__file__).with_name("queries")
VALUE_KINDS = ("text", "integer", "date", "time", "day", "moment", "week")

_TYPES = {"integer": int, "week": int, "date": datetime.date, "time": datetime.time, "moment": datetime.time}
WEEKLY_NAMES = {"two-exams-in-a-day": "two-classes-in-a-day"}
_SUMMARY = re.compile(r"#+ *([^$\s].*)")
_DECLARATION = re.compile(r"^# *\$(\w+) +(\w+)(?:=(\S+))?: *(.*)", re.MULTILINE)


class MissingParameterError(InputError):
    """Its fix is for the command line."""


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: str
    default: str
    """Empty where it is required."""
    meaning: str

    @property
    def names_an_entity(self) -> bool:
        return self.kind not in VALUE_KINDS

    def term(self, value: object) -> Literal:
        if self.names_an_entity and not (self.kind in terms() and self.kind[0].isupper()):
            fix = f"The kinds are {listing([*VALUE_KINDS, 'classes such as Room'])}."
            raise InputError(f"the parameter {self.name} has the unknown kind {self.kind!r}", fix=fix)
        try:
            return to_literal(self._value(str(value)))
        except ValueError as expected:
            raise InputError(f"the parameter {self.name} is {value!r}, but must be {expected}") from None

    def _value(self, text: str) -> object:
        if self.kind == "day":
            return _day(text)
        is_number = self.kind == "moment" and text.strip().isdecimal()
        return from_literal(Literal(text), int if is_number else _TYPES.get(self.kind, str), "")


@dataclass(frozen=True)
class Query:
    text: str
    summary: str
    parameters: tuple[Parameter, ...]
    takes_others: bool
    """Whether variables that it does not declare may be bound too."""

    @classmethod
    def of(cls, text: str, *, takes_others: bool = True) -> "Query":
        summary = _SUMMARY.match(text)
        parameters = tuple(Parameter(*match) for match in _DECLARATION.findall(text))
        return cls(text, summary[1] if summary else "", parameters, takes_others)

    def bindings(self, values: Mapping[str, object]) -> dict[str, Literal | NamedNode]:
        """The values as RDF terms. They are bound to variables, and never become part of the query's text."""
        declared = {parameter.name: parameter for parameter in self.parameters}
        for name in values:
            if name not in declared and not (self.takes_others and self._mentions(name)):
                fix = f"It takes {listing(declared)}." if declared else ""
                raise InputError(f"the query has no parameter {name!r}", fix=fix)
        values = {each.name: each.default for each in self.parameters if each.default} | dict(values)
        if missing := [
            f"{each.name} ({each.meaning})" for each in self.parameters if each.name not in values
        ]:
            flags = " ".join(f"--param {name}=..." for name in declared if name not in values)
            raise MissingParameterError(f"the query needs {listing(missing)}", fix=f"Add {flags}")
        return {
            name: declared[name].term(value) if name in declared else _undeclared_term(value)
            for name, value in values.items()
        }

    def _mentions(self, name: str) -> bool:
        return name in re.findall(r"[?$](\w+)", self.text)


def saved_queries() -> dict[str, Query]:
    return _queries_in(FOLDER)


def weekly_queries() -> dict[str, Query]:
    """What answers on a weekly problem in place of the saved query of each name."""
    saved = saved_queries()
    return _queries_in(FOLDER / "weekly") | {name: saved[other] for name, other in WEEKLY_NAMES.items()}


def section_queries() -> dict[str, Query]:
    """The same for a weekly problem of courses in sections."""
    return weekly_queries() | _queries_in(FOLDER / "sections")


def saved_query(name: str) -> Query:
    saved = saved_queries()
    if name not in saved:
        raise InputError(f"no saved query is called {name!r}", fix=suggestion(name, list(saved)))
    return saved[name]


def _queries_in(folder: Path) -> dict[str, Query]:
    paths = sorted(folder.glob("*.rq"))
    return {path.stem: Query.of(path.read_text(encoding="utf-8"), takes_others=False) for path in paths}


def _day(text: str) -> str:
    """As periods name their days. Those of a cycle longer than a week go on with 'day 8'."""
    word = text.strip().casefold()
    if re.fullmatch(r"day \d+", word):
        number = int(word[4:])
        return WEEKDAYS[number - 1] if 0 < number <= len(WEEKDAYS) else word
    if (day := weekday_named(word)) is not None:
        return WEEKDAYS[day]
    raise ValueError("a day of the week, such as Tuesday or Tue")


def _undeclared_term(value: object) -> Literal | NamedNode:
    if isinstance(value, Literal | NamedNode):
        return value
    return to_literal(Fraction(str(value)) if isinstance(value, float) else value)
