"""The dates on which a weekly timetable runs."""

import datetime
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from horarium.errors import InputError
from horarium.ontology.entities import Term
from horarium.ontology.lessons import Weeks

Span = tuple[datetime.date, datetime.date]

_LONGEST_TERM = datetime.timedelta(days=366)
_YEARS = range(1900, 2200)


class Week(NamedTuple):
    number: int
    monday: datetime.date
    terms: list[Term]
    days_off: list[datetime.date]


class TermDates(Weeks):
    """Further holidays cancel classes. Unlike a term's own, they never change the numbers of the weeks."""

    def __init__(
        self, terms: Sequence[Term], holidays: Collection[datetime.date] = (), week_count: int | None = None
    ) -> None:
        super().__init__(terms, week_count)
        self._holidays = frozenset(holidays).union(*(term.holidays for term in terms))
        for holiday in holidays:
            if not self._in_term(holiday):
                raise InputError(
                    f"the holiday {holiday} is in no term", fix="Check it, and the terms' dates."
                )

    @property
    def ends(self) -> list[datetime.date]:
        return sorted({date for term in self.terms for date in (term.first_date, term.last_date)})

    def dates(self, days: Iterable[int], weeks: Collection[int]) -> list[datetime.date]:
        """Those with teaching, on these days of these weeks, or of every week."""
        mondays = [monday for week, monday in enumerate(self.mondays, start=1) if not weeks or week in weeks]
        return sorted(
            filter(self._is_taught, (each + datetime.timedelta(n) for n in days for each in mondays))
        )

    def weeks(self, days: Collection[int]) -> list[Week]:
        """Each with those of these days on which it has no teaching."""
        found = []
        for number, monday in enumerate(self.mondays, start=1):
            dates = (monday + datetime.timedelta(day) for day in sorted(days))
            terms = [term for term in self.terms if number in self.of_term[term.id]]
            found.append(Week(number, monday, terms, [date for date in dates if not self._is_taught(date)]))
        return found

    def _is_taught(self, date: datetime.date) -> bool:
        return date not in self._holidays and self._in_term(date)

    def _in_term(self, date: datetime.date) -> bool:
        return any(term.first_date <= date <= term.last_date for term in self.terms)


def weeks_from(monday: datetime.date, weeks: int) -> Span:
    if monday.weekday():
        before = monday - datetime.timedelta(monday.weekday())
        raise InputError(f"{monday} is a {monday:%A}", fix=f"The Monday of that week is {before}.")
    if monday.year not in _YEARS:
        raise InputError(f"the first Monday, {monday}, has an unlikely year")
    return monday, monday + datetime.timedelta(weeks=weeks, days=-1)


def terms_over(spans: Iterable[Span]) -> list[Term]:
    terms = []
    for number, (first, last) in enumerate(sorted(spans), start=1):
        term = Term(id=f"Term {number}", first_date=first, last_date=last)
        if fault := _fault(term):
            raise InputError(f"the term from {first} to {last} {fault}", fix="Give its first and last day.")
        terms.append(term)
    return terms


def _fault(term: Term) -> str:
    if term.last_date < term.first_date:
        return "ends before it begins"
    if term.last_date - term.first_date > _LONGEST_TERM:
        return "is longer than a year"
    if term.first_date.year not in _YEARS:
        return "has an unlikely year"
    return "" if term.mondays else "has no weekday"
