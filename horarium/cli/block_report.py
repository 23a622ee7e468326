"""Shows blocks: their subjects, their week, and why there are no fewer."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from horarium.adapters import table, workbook
from horarium.cli.terminal import heading, print_table
from horarium.ontology.entities import Period
from horarium.output import write_bytes
from horarium.solvers.blocks import Blocks
from horarium.solvers.blocks.rules import mornings
from horarium.solvers.blocks.sessions import periods_taken
from horarium.wording import count, listing


def print_blocks(found: Blocks) -> None:
    problem = found.result.timetable.problem
    early, rows = mornings(problem), []
    for block in found.blocks:
        periods = found.periods_of(block)
        days = {problem.calendar.place[period.id].day for period in periods}
        figures = periods_taken(problem, block.sessions), len(days), sum(each.id in early for each in periods)
        rows.append([block.name, *figures, ", ".join(subject.id for subject in block.subjects)])
    heading("Blocks")
    print_table(["block", "periods", "days", "in the morning", "subjects"], rows)


def print_week(found: Blocks) -> None:
    """A column for each day, and a row for each start, or else for each place in a day."""
    problem, names = found.result.timetable.problem, defaultdict(list)
    for block in found.blocks:
        for period in found.periods_of(block):
            names[period.id].append(block.name)
    days, timed = problem.calendar.days, all(period.start for period in problem.periods)
    cells: dict[str | int, list[list[str]]] = defaultdict(lambda: [[] for _ in days])
    for period in problem.periods:
        day, slot = problem.calendar.place[period.id]
        cells[f"{period.start:%H:%M}" if timed else slot + 1][day] += names[period.id] or ["-"]
    heading("The week")
    rows = [[start, *map(" ".join, cells[start])] for start in sorted(cells)]
    print_table(["start" if timed else "period", *(day[0].day_name for day in days)], rows)


def verdicts(found: Blocks, overlap: bool) -> Iterator[str]:
    number, (confined, rooms) = len(found.blocks), found.shortage
    yield f"{count(number, 'block')}, the fewest {'possible' if number <= found.bound else 'found'}."
    if len(found.clique) > 1:
        names = listing((each.id for each in found.clique), most=4)
        yield f"The clique bound is {len(found.clique)}: any two of {names} share students or staff."
    if found.shortage.bound > len(found.clique):
        users = f"{count(confined, 'subject')} can use only {count(len(rooms), 'room')} ({listing(rooms, 4)})"
        yield f"The room bound is {found.shortage.bound}: {users}."
    yield _fit(found, overlap)
    if found.outside:
        yield (
            f"In no block: {listing(found.outside)}. The hard rules leave such a class no room or no period, "
            "or only times that overlap a fixed class."
        )


def _fit(found: Blocks, overlap: bool) -> str:
    needed, week = found.periods_needed, len(found.result.timetable.problem.periods)
    left_out = set(found.result.report.unplaced) - set(found.outside)
    if overlap:
        advice = " Even so they did not all fit. `horarium solve` is free of blocks." if left_out else ""
        return f"The blocks may overlap. Apart, they would need {needed} of {count(week, 'period')}.{advice}"
    if needed > week:
        return (
            f"The blocks do not fit the week: they need {count(needed, 'period')}, and it has {week}. "
            f"Add {count(needed - week, 'period')}, or give --overlap to let blocks share some."
        )
    figures = f"The blocks need {needed} of the week's {count(week, 'period')}"
    if left_out:
        return f"{figures}, but the search found no way to fit them under the hard rules. Try --overlap."
    return f"{figures}."


def blocks_json(found: Blocks) -> dict[str, object]:
    return {
        "blocks": [
            {
                "name": block.name,
                "subjects": [subject.id for subject in block.subjects],
                "sessions": block.sessions,
                "periods": [period.id for period in found.periods_of(block)],
            }
            for block in found.blocks
        ],
        "clique_bound": len(found.clique),
        "clique": [subject.id for subject in found.clique],
        "room_bound": found.shortage.bound,
        "periods_needed": found.periods_needed,
        "fits": found.periods_needed <= len(found.result.timetable.problem.periods),
        "outside": found.outside,
    }


def write_table(found: Blocks, path: Path) -> None:
    timetable = found.result.timetable
    rows: list[list[object]] = [["block", "subject", "title", "block periods", "subject periods", "rooms"]]
    for block in found.blocks:
        for subject in block.subjects:
            taken = {period for id_ in subject.activities for period in timetable.run_of.get(id_, ())}
            times = _ids(found.periods_of(block)), _ids(filter(taken.__contains__, timetable.problem.periods))
            rooms = dict.fromkeys(filter(None, map(timetable.room_of.get, subject.activities)))
            rows.append([block.name, subject.id, subject.title, *times, "; ".join(rooms)])
    is_csv = path.suffix.lower() == ".csv"
    write_bytes(
        path, table.encode(rows) if is_csv else workbook.encode(workbook.build({"blocks": rows}, path))
    )


def _ids(periods: Iterable[Period]) -> str:
    return "; ".join(period.id for period in periods)
