"""Runs, sequences and weekends in the roster model."""

from collections.abc import Callable, Sequence
from functools import cache

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.shift_patterns import weekend_of
from horarium.ontology.workdays import Cell, duties_by_day
from horarium.solvers.rosters.lowering import lower
from horarium.solvers.rosters.model import Bit, RosterModel


@lower.register
def _runs(rule: kinds.RunConstraint, model: RosterModel) -> None:
    works = _works(model, rule.covers)

    def forbid(inside: Sequence[Cell], outside: Sequence[Cell], amount: int) -> None:
        on, off = (inside, outside) if rule.is_of_work else (outside, inside)
        _forbid(rule, model, [works(each) for each in on], [works(each) for each in off], amount)

    for line in rule.lines(model.problem):
        size = len(line.cells)
        if rule.longest is not None:
            for window in line.windows(min(rule.longest, size) + 1):
                forbid(window, [], 1)
        for length in range(1, min(rule.shortest, size)):
            for before, *run, after in line.windows(length + 2):
                forbid(run, [before, after], rule.shortest - length)


@lower.register
def _forbidden_sequence(rule: kinds.ForbiddenSequence, model: RosterModel) -> None:
    before, after = _works(model, rule.covers), _works(model, rule.successors.__contains__)
    works = _works(model, lambda duty: True)
    for line in rule.lines(model.problem):
        for first, *between, last in line.windows(rule.days_off + 2):
            _forbid(rule, model, [before(first), after(last)], [works(each) for each in between])


@lower.register
def _whole_weekends(rule: kinds.WholeWeekends, model: RosterModel) -> None:
    works = _works(model, rule.covers)
    for saturday, sunday in rule.weekends(model.problem):
        _forbid(rule, model, [works(saturday)], [works(sunday)])
        _forbid(rule, model, [works(sunday)], [works(saturday)])


@lower.register
def _working_weekends(rule: kinds.WorkingWeekends, model: RosterModel) -> None:
    works = _works(model, rule.covers)
    for line in rule.saturdays(model.problem):
        worked = {each: model.any_of(map(works, weekend_of(each))) for each in line.cells}
        for saturdays in line.windows(rule.out_of):
            model.at_most(rule, [(1, worked[each]) for each in saturdays], rule.limit)


@lower.register
def _put_on(rule: kinds.PutOn, model: RosterModel) -> None:
    duties = rule.duties(model.problem)
    for member in rule.people(model.problem):
        for duty in duties:
            model.at_least(rule, [(1, model.duties_of[member.id].get(duty.id, 0))], 1)


def _works(model: RosterModel, counts: Callable[[str], bool]) -> Callable[[Cell], Bit]:
    """Whether a cell has one of the duties that count."""
    by_day = duties_by_day(model.problem)

    @cache
    def works(cell: Cell) -> Bit:
        own = model.duties_of[cell.member]
        return model.any_of(own[id_] for id_ in by_day.get(cell.day, ()) if id_ in own and counts(id_))

    return works


def _forbid(
    rule: kinds.Constraint, model: RosterModel, on: list[Bit], off: list[Bit], amount: int = 1
) -> None:
    """It counts the amount if all of the first are set, and none of the second."""
    terms = [*((amount, bit) for bit in on), *((-amount, bit) for bit in off)]
    model.at_most(rule, terms, amount * (len(on) - 1), is_floor=not on)
