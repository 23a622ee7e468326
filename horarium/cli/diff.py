"""List what differs between two timetables, and whom it affects."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import figure, print_json, print_table, say
from horarium.errors import InputError
from horarium.wording import count, listing, plain_number

if TYPE_CHECKING:
    from horarium.ontology.evaluation import Report
    from horarium.ontology.timetable import Timetable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("old", type=Path, metavar="OLD", help="the earlier timetable")
    parser.add_argument("new", type=Path, metavar="NEW", help="the later one")
    parser.add_argument("--problem", type=Path, help="today's problem, if neither is an RDF result")
    options.add_outputs(parser, "write whom to tell of what, as .csv or .xlsx; may be repeated")
    parser.add_argument("--names", action="store_true", help="name the people, as well as counting them")
    parser.add_argument("--all", action="store_true", help="list every change, not only the first")
    options.add_periods(parser)
    options.add_formulation(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium.adapters import change_list
    from horarium.cli import changes as printing
    from horarium.ontology.changes import changes
    from horarium.ontology.evaluation import check

    for output in arguments.outputs:
        for source in filter(None, [arguments.old, arguments.new, arguments.problem]):
            options.refuse_overwriting(source, output)
        change_list.check_writable(output)
    old, costed, new = _read(arguments)
    found, before, after = changes(old, new), check(costed), check(new)
    for output in arguments.outputs:
        change_list.write(found, old, new, output)
    if arguments.json:
        costs = {"before": _json(before), "after": _json(after), "outputs": list(map(str, arguments.outputs))}
        print_json(printing.changes_json(found, arguments.names) | costs)
        return Status.DONE
    say(printing.summary(found))
    say(f"The cost was {_standing(before)}, and is now {_standing(after)}.")
    printing.print_changes(found, old, new, None if arguments.all else printing.MOST_SHOWN)
    _print_costs(before, after)
    if arguments.names:
        printing.print_names(found)
    if arguments.outputs:
        say(f"Wrote {listing(map(str, arguments.outputs))}.")
    return Status.DONE


def _read(arguments: Namespace) -> tuple[Timetable, Timetable, Timetable]:
    """The old timetable, the same as it is costed, and the new one."""
    from horarium import adapters
    from horarium.adapters.earlier_timetable import holds_its_problem, read_earlier
    from horarium.ontology.changes import carried_over

    old, new = (
        adapters.read_timetable(path) if holds_its_problem(path) else None
        for path in (arguments.old, arguments.new)
    )
    if arguments.problem:
        problem = adapters.read(
            arguments.problem, periods=arguments.periods, formulation=arguments.formulation
        )
        new = adapters.read_timetable(arguments.new, problem)
    elif arguments.periods or arguments.formulation:
        raise InputError("--periods and --formulation are for the file given with --problem")
    elif new is None:
        if old is None:
            raise InputError("Neither timetable holds its problem", fix="Name it with --problem.")
        new = adapters.read_timetable(arguments.new, old.problem)
    if old is not None:
        return old, old, new
    old = read_earlier(arguments.old, new.problem)
    return old, carried_over(old, new.problem), new


def _standing(report: Report) -> str:
    faults = [count(report.hard, "hard violation")] if report.hard else []
    faults += [f"{len(report.unplaced):,} unplaced"] if report.unplaced else []
    return figure(report.soft) + (f" with {listing(faults)}" if faults else "")


def _print_costs(before: Report, after: Report) -> None:
    was, now = (
        {(each.level, each.name): each.cost for each in report.criteria} for report in (before, after)
    )
    costs = [(key[1], was.get(key, 0), now.get(key, 0)) for key in was | now]
    if rows := [[name, one, other, other - one] for name, one, other in costs if one != other]:
        say()
        print_table(["cost", "before", "after", "difference"], rows)


def _json(report: Report) -> dict[str, object]:
    return {
        "feasible": report.feasible,
        "hard": report.hard,
        "soft": plain_number(report.soft),
        "unplaced": list(report.unplaced),
    }
