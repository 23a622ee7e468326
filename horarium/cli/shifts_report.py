"""What `horarium shifts` prints."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from horarium.adapters.tables.shifts.grid import grid_rows
from horarium.cli import reasons, searching
from horarium.cli.terminal import heading, print_json, print_table, say
from horarium.ontology.workdays import day_name
from horarium.reports.shift_schedules import hours_worked, schedule_rows
from horarium.solvers.result import Result
from horarium.solvers.shifts.cycle import Cycle
from horarium.wording import count, listing

_HOURS = ("staff", "shifts", "hours", "contract")


def show(cycle: Cycle, own: Result | None, written: Sequence[Path], arguments: Namespace) -> None:
    result, diagnosis = own or cycle.result, None
    if not cycle.corrections:
        diagnosis = reasons.after_search(
            result.timetable, result.report, seconds=arguments.time, interrupted=result.interrupted
        )
    if arguments.json:
        print_json(_json(cycle, own, written, arguments) | {"diagnosis": reasons.diagnosis_json(diagnosis)})
        return
    _print_cycle(cycle, arguments)
    if own:
        _print_schedules(own, arguments)
    reasons.print_diagnosis(diagnosis)
    seconds = cycle.result.seconds + (own.seconds if own else 0)
    say(f"{searching.time_taken('Searched', seconds, result.interrupted)}, seed {arguments.seed}.")
    say(
        f"Wrote {listing(map(str, written))}."
        if written
        else "Nothing was saved. --grid FILE keeps the grid."
    )


def _print_cycle(cycle: Cycle, arguments: Namespace) -> None:
    problem, report = cycle.result.timetable.problem, cycle.result.report
    say(f"{problem.title}: a cycle of {count(len(problem.staff), 'week')}", "bold")
    header, *rows = grid_rows(problem, cycle.grid)
    print_table(list(map(str, header)), [[cell or "." for cell in row] for row in rows])
    say()
    if cycle.corrections:
        is_proven = _is_proven_impossible(cycle)
        say(
            "These cells cannot be completed."
            if is_proven
            else "No completion of these cells was found in time."
        )
        say(f"They can be with {count(len(cycle.corrections), 'change')}:")
        for cell, shift in cycle.corrections.items():
            say(f"  {cell.member}, {day_name(cell.day)}: {shift} in place of {cycle.grid[cell]}")
    elif cycle.next_step and report.feasible:
        grid, left = arguments.grid or "GRID", len(rows) * problem.days_per_week - len(cycle.grid)
        say(f"The {count(left, 'open cell')} can still be completed. Edit the grid if you like, and go on:")
        say(f"  --step {cycle.next_step} --cells {grid} --grid {grid}")
    else:
        if cycle.next_step:
            say("The step filled nothing, as no cycle was found that keeps the rules. The nearest has:")
        searching.print_report(problem, report)


def _print_schedules(own: Result, arguments: Namespace) -> None:
    if not arguments.schedules and not arguments.outputs:
        heading("Personal schedules")
        header, *rows = ([row[0], *row[2:]] for row in schedule_rows(own.timetable, arguments.first_date))
        print_table(list(map(str, header)), rows)
    heading("Hours in the personal schedules")
    hours = hours_worked(own.timetable)
    print_table(_HOURS, hours)
    say()
    contracts = [due for *_, due in hours if due is not None]
    worked = sum(each or 0 for _, _, each, _ in hours)
    if len(contracts) == len(hours) and abs(sum(contracts) - worked) >= 1:
        say(f"The shifts come to {worked:g} hours, and the contracts to {sum(contracts):g}.")
    searching.print_report(own.timetable.problem, own.report)


def _json(
    cycle: Cycle, own: Result | None, written: Sequence[Path], arguments: Namespace
) -> dict[str, object]:
    result = own or cycle.result
    _, *rows = grid_rows(cycle.result.timetable.problem, cycle.grid)
    found = searching.result_json(result.timetable, result.report, written) | {
        "grid": [[cell or None for cell in row[1:]] for row in rows],
        "next_step": cycle.next_step,
        "impossible": _is_proven_impossible(cycle),
        "corrections": [
            {"row": cell.member, "day": day_name(cell.day), "given": cycle.grid[cell], "instead": shift}
            for cell, shift in cycle.corrections.items()
        ],
        "seed": arguments.seed,
        "interrupted": result.interrupted,
    }
    if own:
        _, *weeks = schedule_rows(own.timetable, arguments.first_date)
        found["schedules"] = [{"staff": row[0], "week_of": row[2], "shifts": row[3:]} for row in weeks]
        found["hours"] = [dict(zip(_HOURS, row, strict=True)) for row in hours_worked(own.timetable)]
    return found


def _is_proven_impossible(cycle: Cycle) -> bool:
    return cycle.result.proof is not None and cycle.result.proof.is_impossible
