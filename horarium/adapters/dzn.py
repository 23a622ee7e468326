"""Rotating workforce instances, as MiniZinc data."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from horarium.adapters.text import Line, Source, quoted
from horarium.ontology import constraints as kinds
from horarium.ontology.cycles import MOST_WEEKS, OFF, Shift, cycle_problem, duties_of_shifts, with_rules
from horarium.ontology.problem import Problem
from horarium.wording import count

_SIGN = re.compile(r"^\s*(numberEmployees|scheduleLength)\s*=", re.MULTILINE)
_TOKEN = re.compile(r'%.*|/\*[\s\S]*?\*/|("[^"\n]*"|[=;]|[^\s,;=%"\[\]|()]+)')
_ARRAY = re.compile(r"array([12])d")
_MOST_DAYS = 366


class _Token(NamedTuple):
    text: str
    line: Line


def recognises(source: Source) -> bool:
    return _SIGN.search(source.head(4096)) is not None


def read(source: Source, periods: int | None = None) -> Problem:
    data = _Data(source)
    days, weeks = data.size("scheduleLength", _MOST_DAYS), data.size("numberEmployees", MOST_WEEKS)
    names = data.shift_names(data.size("numberShifts", MOST_WEEKS))
    demand = data.numbers("requirements", len(names) * days)
    if not any(demand):
        raise data.line("requirements").error("no shift needs anyone", "Give the number for each day.")
    shifts = [Shift(name, demand[n * days : (n + 1) * days]) for n, name in enumerate(names)]
    problem = cycle_problem(source.path.stem, shifts, weeks, days)
    return with_rules(problem, *_rules(data, names, problem))


def _rules(data: "_Data", names: list[str], problem: Problem) -> Iterator[kinds.Constraint]:
    """A shift that is never needed has no duties, and a rule that names none would be about all."""
    for kind, title, noun in (kinds.WorkRuns, "work runs", "Work"), (kinds.RestRuns, "rest runs", "Off"):
        ((shortest, longest, place),) = data.lengths(noun, 1)
        yield kind(title=title, shortest=shortest, longest=longest, stated_in=place)
    for name, (shortest, longest, place) in zip(names, data.lengths("Shift", len(names)), strict=True):
        if own := duties_of_shifts(problem, name):
            yield kinds.WorkRuns(
                title=f"runs of {name}", applies_to=own, shortest=shortest, longest=longest, stated_in=place
            )
    for days_off, table in enumerate(("forbiddenShifts2", "forbiddenShifts3")):
        tokens = data.values(table, 2 * data.numbers(f"numberF{table[1:]}", 1)[0])
        for pair in zip(tokens[::2], tokens[1::2], strict=True):
            first, second = (_shift(each, names) for each in pair)
            before, after = duties_of_shifts(problem, first), duties_of_shifts(problem, second)
            if before and after:
                yield kinds.ForbiddenSequence(
                    title=f"no {first}, {f'{OFF}, ' * days_off}{second}",
                    applies_to=before,
                    successors=after,
                    days_off=days_off,
                    stated_in=pair[0].line.place,
                )


def _shift(token: _Token, names: list[str]) -> str:
    if not 1 <= (number := token.line.whole_number(token.text, "a shift")) <= len(names):
        raise token.line.error(f"there is no shift {number}", f"Number the shifts from 1 to {len(names)}.")
    return names[number - 1]


class _Data:
    """The file's assignments. Tables are read flat, as their sizes are stated."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._given: dict[str, list[_Token]] = {}
        for name, *rest in _statements(source):
            if not rest or rest[0].text != "=":
                raise name.line.error(f"{quoted(name.text)} is given no value", "Write name = value;")
            if late := next((rest[n - 1] for n in range(1, len(rest)) if rest[n].text == "="), None):
                raise late.line.error(f"{name.text} has not ended before this", "End it with a semicolon.")
            if name.text in self._given:
                raise name.line.error(f"{name.text} is given twice", "Delete one.")
            array = _ARRAY.fullmatch(rest[1].text) if rest[1:] else None
            self._given[name.text] = [name, *rest[2 + int(array[1]) if array else 1 :]]

    def line(self, name: str) -> Line:
        if name not in self._given:
            fix = "Add it, or copy the file again if it was cut short."
            raise self._source.lines[-1].error(f"the file ends without {name}", fix)
        return self._given[name][0].line

    def values(self, name: str, size: int) -> list[_Token]:
        line = self.line(name)
        if len(values := self._given[name][1:]) != size:
            cause = f"{name} has {count(len(values), 'value')}, and should have {size}"
            raise line.error(cause, "Correct it, or the numbers that give its size.")
        return values

    def numbers(self, name: str, size: int) -> list[int]:
        return [each.line.whole_number(each.text, f"a value of {name}") for each in self.values(name, size)]

    def size(self, name: str, most: int) -> int:
        if not 1 <= (number := self.numbers(name, 1)[0]) <= most:
            raise self.line(name).error(f"{name} is {number}", f"Write a number from 1 to {most}.")
        return number

    def lengths(self, noun: str, size: int) -> Iterator[tuple[int, int, str]]:
        low, high = f"minDays{noun}", f"maxDays{noun}"
        for shortest, longest in zip(self.numbers(low, size), self.numbers(high, size), strict=True):
            if shortest > longest:
                raise self.line(low).error(f"{low} is {shortest}, but {high} is {longest}", "Swap them.")
            yield shortest, longest, self.line(low).place

    def shift_names(self, size: int) -> list[str]:
        names = [each.text.strip('"').strip() for each in self.values("shiftNames", size)]
        if len(set(names) - {"", OFF}) < size:
            fix = f"Give each shift a name of its own, other than {OFF!r}."
            raise self.line("shiftNames").error("the shifts cannot be told apart", fix)
        return names


def _statements(source: Source) -> Iterator[list[_Token]]:
    text, number, position = "".join(each.rstrip("\r\n") + "\n" for each in source.raw_lines), 1, 0
    statement: list[_Token] = []
    for match in (each for each in _TOKEN.finditer(text) if each[1]):
        number, position = number + text.count("\n", position, match.start()), match.start()
        if match[1] != ";":
            statement.append(_Token(match[1], Line(source.path, number, "")))
        elif statement:
            yield statement
            statement = []
    if statement:
        yield statement
