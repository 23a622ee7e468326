"""Prints whose fault violations are, for people and as JSON."""

import datetime
from collections.abc import Sequence
from dataclasses import asdict

from horarium.cli.terminal import heading, print_table, say
from horarium.ontology.blame import CHANGED_DATA, Blame, Source
from horarium.ontology.evaluation import Report
from horarium.ontology.origins import Import, Origin, Place, origin_fields

_MEANING = {
    CHANGED_DATA: "Changed data: these placements broke no hard rule when they were made. "
    "The enrolments, rooms or rules have changed since.",
    Import.kind: "An imported file does not say who made its placements.",
}


def print_traced(
    columns: Sequence[str], rows: Sequence[Sequence[object]], traced: Sequence[list[Source]]
) -> None:
    """A table of violations, with the sources of each row if any is known."""
    if any(each.origin for sources in traced for each in sources):
        columns = [*columns, "source"]
        rows = [
            [*row, "; ".join(dict.fromkeys(map(str, each)))] for row, each in zip(rows, traced, strict=True)
        ]
    print_table(columns, rows)


def print_tally(blame: Blame, report: Report) -> None:
    if not blame.records:
        if report.hard:
            say()
            say("This file does not record where its placements came from.")
        return
    shares = blame.tally(report)
    heading("By source")
    rows = [[each.name, each.placements or None, each.hard, each.soft] for each in shares]
    print_table(["source", "placements", "hard violations", "soft violations"], rows)
    for kind in dict.fromkeys(each.kind for each in shares if each.hard and each.kind in _MEANING):
        say(_MEANING[kind])


def tally_json(blame: Blame, report: Report) -> list[dict[str, object]]:
    return [asdict(each) for each in blame.tally(report)]


def sources_json(sources: Sequence[Source], blame: Blame) -> list[dict[str, object]]:
    return [
        {
            "kind": source.kind,
            "sentence": str(source),
            "activities": list(source.activities),
            "origin": source.origin and _origin_json(source.origin),
            **({"before": _before_json(source, blame)} if source.before else {}),
        }
        for source in sources
    ]


def _origin_json(origin: Origin) -> dict[str, object]:
    values = {name: getattr(origin, name) for name in origin_fields(type(origin))}
    return {"kind": origin.kind} | {
        name: value.isoformat() if isinstance(value, datetime.datetime) else value
        for name, value in values.items()
    }


def _before_json(source: Source, blame: Blame) -> list[dict[str, object]]:
    places: list[Place] = list(filter(None, (blame.records[id_].former for id_ in source.activities)))
    return [
        {
            "activity": each.activity,
            "period": each.period,
            "rooms": [seating._asdict() for seating in each.seatings],
            **({"staff": [holder._asdict() for holder in each.holders]} if each.holders else {}),
        }
        for each in places
    ]
