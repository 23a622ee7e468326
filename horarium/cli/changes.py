"""Prints what differs between two timetables, and what a repair did."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from horarium.adapters.change_list import when, where
from horarium.cli.terminal import heading, note, print_table, say
from horarium.ontology.changes import Change, People, affected
from horarium.ontology.evaluation import check_hard
from horarium.ontology.nouns import activity_noun
from horarium.ontology.origins import Holder
from horarium.ontology.timetable import Placement, Timetable
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.solvers.repair.account import Repair

MOST_SHOWN = 30
_IN_PLACE = ("seats changed", "students changed")


def summary(changes: Sequence[Change]) -> str:
    if not changes:
        return "Nothing has changed."
    kinds = (_counted(number, kind) for kind, number in Counter(each.kind for each in changes).items())
    return f"{count(len(changes), 'change')}: {listing(kinds)}.{_whom(changes)}"


def print_changes(changes: Sequence[Change], old: Timetable, new: Timetable, most: int | None) -> None:
    """Without the columns that these changes leave empty."""
    rows = [
        {
            activity_noun(new.problem): each.activity,
            "change": each.kind,
            "was": _place(old, each),
            "now": _place(new, each),
            **{name: len(ids) or None for name, ids in each.people._asdict().items()},
        }
        for each in changes[:most]
    ]
    if rows:
        columns = [name for name in rows[0] if any(row[name] for row in rows)]
        say()
        print_table(columns, [[row[name] for name in columns] for row in rows])
    if len(rows) < len(changes):
        say(
            f"... and {len(changes) - len(rows):,} more. `horarium diff OLD NEW --all` lists every one.",
            "dim",
        )


def print_names(changes: Sequence[Change]) -> None:
    for change in (each for each in changes if any(each.people)):
        heading(f"{change.activity}, {change.kind}")
        for name, ids in change.people._asdict().items():
            if ids:
                say(f"{name}: {', '.join(sorted(ids))}")


def changes_json(changes: Sequence[Change], names: bool = False) -> dict[str, object]:
    def whom(people: People) -> dict[str, object]:
        return {key: sorted(ids) if names else len(ids) for key, ids in people._asdict().items()}

    return {
        "changes": [
            {"activity": each.activity, "change": each.kind}
            | {"before": _place_json(each.before), "after": _place_json(each.after), **whom(each.people)}
            for each in changes
        ],
        "affected": whom(affected(changes)),
    }


def repair_json(repair: Repair) -> dict[str, object]:
    return {
        "moved": repair.moved,
        "lower_bound": repair.fewest,
        "lost_pins": dict(repair.lost_pins),
        "vanished": dict(repair.vanished),
        **changes_json(repair.changes),
    }


def note_vanished(gone: Mapping[str, list[str]]) -> None:
    for noun, ids in gone.items():
        note(f"Note: the old timetable has {count(len(ids), noun)} that the problem lacks: {listing(ids)}.")


def print_repair(repair: Repair, old: Timetable, new: Timetable, is_improved: bool) -> None:
    heading("Changes")
    if new.problem.has_duties:
        say(_appointments_changed(repair.changes))
        if repair.changes:
            say(summary(repair.changes))
        print_changes([] if is_improved else repair.changes, old, new, MOST_SHOWN)
        return
    moved = f"Moved {count(repair.moved, activity_noun(new.problem))}"
    if lost := sum(each.displaces and each.after is None for each in repair.changes):
        moved += f", counting {lost:,} left unplaced"
    if is_improved:
        say(f"{moved}.")
    elif repair.moved:
        bound = f" At least {repair.fewest:,} had to move." if repair.fewest else ""
        verdict = " No fewer would do." if repair.moved == repair.fewest else bound
        say(f"{moved}.{verdict}")
    elif not check_hard(new).feasible:
        say("Nothing was moved.")
    else:
        say("Nothing needed moving. To move things for a lower cost, add --improve.")
    if repair.changes:
        say(summary(repair.changes))
    if not is_improved:
        print_changes([each for each in repair.changes if each.kind not in _IN_PLACE], old, new, MOST_SHOWN)
    for activity, sentences in repair.lost_pins.items():
        say()
        say(" ".join([f"{activity} is pinned and cannot stay, so it is left unplaced.", *sentences[:3]]))


def _appointments_changed(changes: Sequence[Change]) -> str:
    def held(placement: Placement | None) -> set[Holder]:
        return set(placement.place.holders if placement else ())

    lost = sum(len(held(each.before) - held(each.after)) for each in changes)
    made = sum(len(held(each.after) - held(each.before)) for each in changes)
    if lost or made:
        return f"Withdrew {count(lost, 'appointment')} and made {made:,}."
    return "Everyone keeps their duties. To change them for a lower cost, add --improve."


def _counted(number: int, kind: str) -> str:
    """The number is of activities, so it must not stand before "students" or "seats"."""
    if kind == "students changed":
        return f"{count(number, 'class')} with other students"
    if kind == "staff changed":
        return f"{count(number, 'duty')} with other staff"
    return f"{number:,} {'re-seated' if kind == 'seats changed' else kind}"


def _whom(changes: Sequence[Change]) -> str:
    students, groups, staff = map(len, affected(changes))
    numbers = {"student": students, "group": groups, "staff member": staff}
    whom = listing(count(number, noun) for noun, number in numbers.items() if number)
    return f" {'It affects' if len(changes) == 1 else 'They affect'} {whom}." if whom else ""


def _place(timetable: Timetable, change: Change) -> str:
    id_ = change.activity
    if change.kind == "students changed":
        return count(timetable.size_of(id_), "student")
    if change.kind == "staff changed" and change.before and change.after:
        holders = timetable.placement_of[id_].place.holders
        kept = set(change.before.place.holders) & set(change.after.place.holders)
        return listing(str(each) for each in holders if each not in kept) or "nobody"
    rooms = (
        timetable.placement_of[id_].place.seats_in_words
        if change.kind == "seats changed"
        else where(timetable, id_)
    )
    return ", ".join(filter(None, [when(timetable, id_), rooms]))


def _place_json(placement: Placement | None) -> dict[str, object] | None:
    if placement is None:
        return None
    place = placement.place
    staff = {"staff": [each._asdict() for each in place.holders]} if place.holders else {}
    return {"period": placement.period, "rooms": [each._asdict() for each in place.seatings], **staff}
