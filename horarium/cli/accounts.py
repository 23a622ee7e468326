"""Prints what each department got from a negotiation, what it gave up and to whom."""

from collections.abc import Sequence

from horarium.agents.decisions import Payment
from horarium.agents.messages import Address
from horarium.agents.outcome import DepartmentOutcome, WishOutcome
from horarium.agents.wish_wording import asked, department_title, got, name_of, title_of
from horarium.agents.wishes import activities_of
from horarium.cli.terminal import figure, heading, print_table, say
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import count, listing, plain_number

MOST_ACCOUNTS = 6
MOST_WISHES = 5
STUDENTS = "the students"


def print_departments(departments: Sequence[DepartmentOutcome], problem: Problem, in_full: bool) -> None:
    active = [each for each in departments if in_full or _takes_part(each)]
    rows = [
        [
            department_title(each.name, problem),
            each.credits,
            "unknown" if each.lost else f"{each.met} of {each.tally.made}",
            None if each.lost else each.cost,
            each.paid,
            each.received,
        ]
        for each in active
    ]
    if rows:
        say()
        print_table(["department", "credits", "wishes met", "cost", "paid", "received"], rows)
        if len(active) < len(departments):
            say(f"... and {count(len(departments) - len(active), 'department')} with no wishes.", "dim")


def print_accounts(departments: Sequence[DepartmentOutcome], timetable: Timetable, in_full: bool) -> None:
    """Of the departments that gave up most, unless in full."""
    active = sorted(filter(_takes_part, departments), key=lambda each: -each.cost)
    for department in active if in_full else active[:MOST_ACCOUNTS]:
        heading(department_title(department.name, timetable.problem))
        if department.private:
            say("  Its wishes are private: only its own worker has read them.")
        _print_wishes(department, timetable, None if in_full else MOST_WISHES)
        for payment in department.payments if in_full else ():
            say(_payment_sentence(payment, department.name, timetable.problem))
    if not in_full and len(active) > MOST_ACCOUNTS:
        say()
        hidden = count(len(active) - MOST_ACCOUNTS, "more department")
        say(f"... and {hidden}. --department ID shows one in full, and --all every one.", "dim")


def account_json(department: DepartmentOutcome, timetable: Timetable) -> dict[str, object]:
    return {
        "name": department.name,
        "title": department_title(department.name, timetable.problem),
        "cost": None if department.lost else plain_number(department.cost),
        "credits": plain_number(department.credits),
        "students": department.students,
        "private": department.private,
        "made": None if department.lost else department.tally.made,
        "met": None if department.lost else department.met,
        "paid": plain_number(department.paid),
        "received": plain_number(department.received),
        "wishes": [_wish_json(each, timetable) for each in department.wishes],
    }


def _wish_json(outcome: WishOutcome, timetable: Timetable) -> dict[str, object]:
    return {
        "name": outcome.wish.name,
        "activities": timetable.problem.in_order(activities_of(outcome.wish)),
        "asked": asked(outcome.wish, timetable.problem),
        "got": got(outcome.wish, timetable),
        "met": _is_met(outcome),
        "cost": plain_number(outcome.cost),
        "disclosed": outcome.disclosed,
        "lost_to": list(outcome.lost_to),
    }


def _print_wishes(department: DepartmentOutcome, timetable: Timetable, most: int | None) -> None:
    problem = timetable.problem
    shown = sorted(department.wishes, key=lambda each: (_is_met(each), -each.cost))[:most]
    for each in shown:
        if _is_met(each):
            say(f"  Got      {asked(each.wish, problem)}: {got(each.wish, timetable)}.")
        else:
            winners = (
                listing((department_title(id_, problem) for id_ in each.lost_to), 3)
                or f"{STUDENTS}' shared costs"
            )
            say(f"  Gave up  {asked(each.wish, problem)}: {got(each.wish, timetable)}.")
            say(f"           It gave way to {winners}, at a cost of {figure(each.cost)}.")
    if hidden := len(department.wishes) - len(shown):
        say(f"  ... and {hidden:,} more. --all lists every one.", "dim")


def _payment_sentence(payment: Payment, department: str, problem: Problem) -> str:
    credits, moved = figure(payment.credits), name_of(problem.activity[payment.activity])
    if payment.payer == Address("department", department):
        return f"  Paid     {credits} to {_party(payment.payee, problem)}, for moving {moved}."
    return f"  Received {credits} from {_party(payment.payer, problem)}, for moving {moved}."


def _party(address: Address, problem: Problem) -> str:
    if address.kind == "room":
        return title_of(problem.room[address.id])
    return department_title(address.id, problem) if address.kind == "department" else STUDENTS


def _takes_part(department: DepartmentOutcome) -> bool:
    return bool(department.wishes or department.private or department.payments)


def _is_met(outcome: WishOutcome) -> bool:
    return not outcome.violations
