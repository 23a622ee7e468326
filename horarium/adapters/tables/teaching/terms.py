"""The terms table, and the cells that say in which weeks a class runs."""

import datetime
import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import partial

from horarium.adapters.ids import IdMatcher
from horarium.adapters.tables import dates, values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.entities import Term
from horarium.ontology.problem import Problem
from horarium.spelling import did_you_mean, folded

_WEEKS_IF_UNDATED = 52
_LONGEST_TERM = datetime.timedelta(366)
_DATE_RANGE = r"\s+(?:to|-)\s+|\s*(?:\u2013|\.\.)\s*"
_PARITY = r"(?i)\b(odd|even)\b(?: weeks)?(?: (?:of|in)\b)?"
_ALWAYS = ("all", "all weeks", "every week", "weekly", "both", "year", "all year", "full year")


class Weeks:
    """Weeks count from 1 through all the terms, without those in which nothing is taught."""

    def __init__(
        self, terms: tuple[Term, ...], count: int | None = None, undated: Iterable[Row] = ()
    ) -> None:
        self.terms = terms
        mondays = Problem(terms=terms).teaching_weeks
        number = {monday: week for week, monday in enumerate(mondays, 1)}
        self._count = len(mondays) or count or _WEEKS_IF_UNDATED
        self._named: dict[str, frozenset[int]] = {}
        for term in self.terms:
            self._name(term.id, term.title, frozenset(number[monday] for monday in term.mondays))
        for row in undated:
            if (id_ := row.need("term", str)) and (weeks := row.get("weeks", self._listed)):
                self._name(id_, row.text("title"), weeks)
        if not mondays and not count:
            self._count = max(map(max, self._named.values()), default=_WEEKS_IF_UNDATED)

    def read(self, text: str) -> frozenset[int]:
        """Empty for every week."""
        return frozenset() if folded(text) in _ALWAYS and not self._term(text) else self._listed(text)

    def of_terms(self, text: str) -> frozenset[int]:
        """The same in a column of terms, where 1 is Semester 1 and not week 1."""
        if folded(text) in _ALWAYS:
            return self.read(text)
        return frozenset(values.each_of(values.items(text), self._term_entry))

    def _term_entry(self, item: values.Item) -> Collection[int]:
        if self._term(item.text) or not item.text[:1].isdigit():
            return self._entry(item)
        alike = {name: weeks for name, weeks in self._named.items() if re.sub(r"^\D+", "", name) == item.text}
        if len(set(alike.values())) > 1:
            raise InputError(f"term {item.text} may be {' or '.join(alike)}", fix="Write its name in full.")
        if not alike:
            raise InputError(f"there is no term {quoted(item.text)}", fix="Add it to the terms table.")
        return next(iter(alike.values()))

    def _name(self, id_: str, title: str, weeks: frozenset[int]) -> None:
        self._named[id_] = weeks
        self._named.setdefault(title or id_, weeks)

    def _listed(self, text: str) -> frozenset[int]:
        return frozenset(values.each_of(values.items(text), self._entry))

    def _entry(self, item: values.Item) -> list[int]:
        """All of its words hold: "Semester 1 odd"."""
        parity = None if self._term(item.text) else re.search(_PARITY, item.text)
        span = self._span(item.text.replace(parity[0], "").strip(" ()") if parity else item.text)
        weeks = [week for week in span if not parity or week % 2 == (parity[1].casefold() == "odd")]
        if not weeks:
            raise InputError(f"{quoted(item.text)} matches no week", fix="Correct it.")
        return weeks

    def _term(self, text: str) -> str | None:
        return IdMatcher(self._named, "term").find(text)

    def _span(self, text: str) -> Collection[int]:
        if not text:
            return range(1, self._count + 1)
        if term := self._term(text):
            return self._named[term]
        if numbers := re.fullmatch(
            rf"(?:(?:weeks?|wks?) ?)?(\d{{1,3}})(?:{dates.TO}(\d{{1,3}}))?", folded(text)
        ):
            first, last = int(numbers[1]), int(numbers[2] or numbers[1])
            if first < 1 or last > self._count:
                cause = f"{quoted(text)} is not within the teaching weeks, 1 to {self._count}"
                raise InputError(cause, fix="Count from 1, and leave out the weeks of holiday.")
            return range(first, last + 1)
        if dates.readings(text) or re.fullmatch(r"\d\d?-[a-z]{3}|[a-z]{3}-\d\d?", folded(text)):
            fix = "A spreadsheet takes 1-6 for a date: write 1 to 6."
            raise InputError(f"{quoted(text)} is a date, and not weeks", fix=fix)
        fix = f"{did_you_mean(text, self._named)}Write odd, even, 1 to 6, or a term of the terms table."
        raise InputError(f"{quoted(text)} names no weeks", fix=fix)


def read_weeks(table: Table | None, order: str | None, count: int | None) -> Weeks:
    rows = list(table or ())
    undated = [row for row in rows if row.text("weeks") and not row.text("first date")]
    return Weeks(_read_terms([row for row in rows if row not in undated], order), count, undated)


def _read_terms(rows: list[Row], order: str | None) -> tuple[Term, ...]:
    """A holiday holds in every term that spans it, so a quarter need not repeat its semester's."""
    cells = (row.text(column) for row in rows for column in ("first date", "last date", "holidays"))
    texts = (
        text for cell in cells for item in values.items(cell) for text in re.split(_DATE_RANGE, item.text)
    )
    orders = {order} if order else dates.orders_that_fit(texts)
    terms: dict[str, Term] = {}
    for row in rows:
        term = _term(row, orders)
        if term and terms.setdefault(term.id, term) != term:
            row.fault("term", f"term {term.id} is listed already, with other details", "Keep one row.")
    holidays = {day for term in terms.values() for day in term.holidays}
    return tuple(
        replace(term, holidays=frozenset(day for day in holidays if term.first_date <= day <= term.last_date))
        for term in terms.values()
    )


def _term(row: Row, orders: Collection[str]) -> Term | None:
    date = partial(dates.date, orders=orders)
    id_, first, last = row.need("term", str), row.need("first date", date), row.need("last date", date)
    holidays = row.get("holidays", partial(_holidays, orders)) or frozenset()
    if id_ is None or first is None or last is None:
        return None
    if not first <= last <= first + _LONGEST_TERM:
        row.fault("last date", f"a term cannot last from {first} to {last}", "Check the years.")
        last = first  # The term keeps its name, so the courses that use it are not blamed too.
    elif outside := [day for day in holidays if not first <= day <= last]:
        row.fault(
            "holidays", f"the holiday {min(outside)} is not in the term", "Correct it, or leave it out."
        )
    return Term(id=id_, title=row.text("title"), first_date=first, last_date=last, holidays=holidays)


def _holidays(orders: Collection[str], text: str) -> frozenset[datetime.date]:
    def days(item: values.Item) -> list[datetime.date]:
        ends = [dates.date(each, orders) for each in re.split(_DATE_RANGE, item.text, maxsplit=1)]
        if not ends[0] <= ends[-1] <= ends[0] + _LONGEST_TERM:
            raise InputError(f"a holiday cannot last from {ends[0]} to {ends[-1]}", fix="Check the dates.")
        return [ends[0] + datetime.timedelta(n) for n in range((ends[-1] - ends[0]).days + 1)]

    return frozenset(values.each_of(values.items(text), days))
