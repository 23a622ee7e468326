"""Prints why a problem has no timetable."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING

from horarium.cli.terminal import heading, say
from horarium.wording import count, listing, plural

if TYPE_CHECKING:
    from horarium.ontology.constraints import Constraint
    from horarium.ontology.evaluation import Report
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable
    from horarium.solvers.infeasibility.findings import Cover, Diagnosis, Finding

_LEAST_SECONDS, _MOST_SECONDS = 5.0, 10.0
_MOST_FINDINGS, _MOST_LINES, _MOST_NAMES = 3, 12, 30


def after_search(
    timetable: Timetable,
    report: Report,
    *,
    seconds: float | None,
    interrupted: bool,
    is_proven: bool = False,
    has_pins: bool = False,
) -> Diagnosis | None:
    """None if the search succeeded. Whoever stopped it will wait for no more than the quick checks.

    It is proven if the search itself has shown that the hard rules cannot all hold, with any pins.
    """
    if report.feasible:
        return None
    from horarium.solvers.infeasibility.diagnosis import diagnose

    allowed = min(_MOST_SECONDS, max(_LEAST_SECONDS, _MOST_SECONDS if seconds is None else seconds))
    diagnosis = diagnose(timetable.problem, 0 if interrupted else allowed, timetable)
    if has_pins:
        return replace(diagnosis, fails_with_pins=is_proven)
    return replace(diagnosis, verdict="impossible") if is_proven else diagnosis


def print_diagnosis(diagnosis: Diagnosis | None) -> None:
    if diagnosis is None:
        return
    if diagnosis.fails_with_pins and diagnosis.verdict == "possible":
        heading("The pins are the cause")
        say("The hard rules can all hold, but not with these pins. Take away a --pin.")
    elif diagnosis.fails_with_pins and diagnosis.verdict == "unknown":
        heading("Impossible with these pins")
        say("It is not known whether the hard rules can all hold without them. Try fewer pins.")
    elif diagnosis.verdict == "possible":
        heading("A timetable exists")
        say("The hard rules can all hold. If a search fell short, try more --time or another --seed.")
    elif diagnosis.verdict == "unknown":
        heading("No reason found")
        when = "before Ctrl-C" if diagnosis.interrupted else "in the time"
        when = "by counting" if diagnosis.problem.has_sections else when
        say(f"No proof was found {when} that the hard rules cannot all hold, so a timetable may exist.")
    else:
        heading("Proven impossible")
        if diagnosis.covers:
            say("The exact model shows that the hard rules cannot all hold.")
        elif not diagnosis.findings:
            say("The hard rules cannot all hold, but no smaller reason was found in the time.")
    findings = diagnosis.findings
    for number, finding in enumerate(findings[:_MOST_FINDINGS], 1):
        if number > 1:
            say()
        say(f"{number}. " * (len(findings) > 1) + finding.reason.sentence)
        if diagnosis.problem.has_duties:
            _print_shortage(finding)
        elif not diagnosis.problem.has_sections:
            _print_conflict(diagnosis.problem, finding)
            _print_remedies(diagnosis.problem, finding)
    if more := findings[_MOST_FINDINGS:]:
        say()
        say(f"There {'is' if len(more) == 1 else 'are'} {count(len(more), 'more reason')}, listed by --json.")
    if diagnosis.covers:
        _print_covers(*diagnosis.covers)
    say()


def diagnosis_json(diagnosis: Diagnosis | None) -> dict[str, object] | None:
    if diagnosis is None:
        return None
    return {
        "verdict": diagnosis.verdict,
        "reasons": [_finding_json(diagnosis.problem, each) for each in diagnosis.findings],
        "interrupted": diagnosis.interrupted,
        **({"fails_with_pins": True} if diagnosis.fails_with_pins else {}),
        **({"covers": list(map(_cover_json, diagnosis.covers))} if diagnosis.covers else {}),
    }


def _print_shortage(finding: Finding) -> None:
    from horarium.solvers.infeasibility.reason import cited

    reason = finding.reason
    by_name: dict[str, list[str]] = {}
    for rule in reason.rules:
        by_name.setdefault(rule.name, []).append(cited(rule, reason.activities))
    lines = [first + f" and {len(more):,} more" * bool(more) for first, *more in by_name.values()]
    _print_list("rules", lines)
    for remedy in finding.remedies:
        say(f"  It takes at least this: {remedy.sentence}")


def _print_covers(strict: Cover, *lifted: Cover) -> None:
    def outcome(cover: Cover) -> str:
        if not cover.short:
            return "leaves nothing unstaffed"
        standing = "proved the least" if cover.is_proved else "the least found"
        return f"leaves {cover.short:,} unstaffed ({standing})"

    if strict.short:
        say(f"Keeping every rule {outcome(strict)}.")
    better = [each for each in lifted if each.short is not None and each.short < (strict.short or math.inf)]
    for cover in sorted(better, key=lambda each: each.short or 0):
        say(f"  - Lifting '{cover.lifted}' alone {outcome(cover)}.")
    if not all(each.is_searched for each in lifted):
        say("The time ran out before each rule had been lifted in turn.")
    elif lifted and not better:
        say("No single rule was found that staffs more when it is lifted. It may take several changes.")


def _cover_json(cover: Cover) -> dict[str, object]:
    return {"lifted": cover.lifted, "short": cover.short, "proved": cover.is_proved}


def _print_conflict(problem: Problem, finding: Finding) -> None:
    from horarium.ontology.nouns import activity_noun
    from horarium.solvers.infeasibility.reason import cited

    reason, conflict, noun = finding.reason, finding.conflict, activity_noun(problem)
    if len(conflict.activities) < len(reason.activities):
        say(f"  Even {len(conflict.activities):,} of these cannot be placed:")
    by_row: dict[str, list[str]] = {}
    for id_ in conflict.activities:
        by_row.setdefault(problem.activity[id_].stated_in, []).append(id_)
    if len(by_row) > _MOST_LINES:
        by_row = {"": list(conflict.activities)}
    most = _MOST_NAMES if len(conflict.activities) <= _MOST_NAMES else _MOST_LINES
    _print_list(plural(noun), [_with_row(listing(ids, most), row) for row, ids in by_row.items()])
    rooms = reason.rooms if len(reason.rooms) <= _MOST_FINDINGS else ()
    _print_list("rooms", [_with_row(id_, problem.room[id_].stated_in) for id_ in rooms])
    _print_list("rules", [cited(rule, conflict.activities) for rule in conflict.rules])
    if not conflict.minimal:
        say("  This set is not proven minimal: a part of it may be impossible too.")
    elif len(conflict.activities) > 1:
        say(f"  This set is minimal: without any one {noun} or rule, the rest can be timetabled.")
        if not problem.arrangements.bundle.keys().isdisjoint(conflict.activities):
            say(f"  {plural(noun).capitalize()} that are run as one count as one here.")


def _print_remedies(problem: Problem, finding: Finding) -> None:
    from horarium.ontology.nouns import activity_noun

    ids = finding.reason.activities
    these = ids[0] if len(ids) == 1 else f"these {plural(activity_noun(problem))}"
    openings = {
        "problem": "Remedies, each verified to give the whole problem a timetable:",
        "activities": f"Remedies, each verified on {these} alone:",
        "conflict": f"Remedies, each verified on {these} and those rules alone:",
    }
    for extent, opening in openings.items():
        if sentences := [each.sentence for each in finding.remedies if each.verified_on == extent]:
            say(f"  {opening}")
            for sentence in sentences:
                say(f"    - {sentence}")
    if not finding.remedies:
        say("  No remedy was found in the time. It may take several changes.")


def _print_list(label: str, lines: list[str]) -> None:
    if len(lines) > _MOST_LINES:
        lines = [*lines[: _MOST_LINES - 1], f"and {len(lines) - _MOST_LINES + 1:,} more"]
    for number, line in enumerate(lines):
        say(f"  {'' if number else label.capitalize() + ':':<11} {line}")


def _with_row(name: str, row: str) -> str:
    return f"{name} ({row})" if row else name


def _finding_json(problem: Problem, finding: Finding) -> dict[str, object]:
    reason, conflict = finding.reason, finding.conflict
    return {
        "sentence": reason.sentence,
        "activities": [
            {"id": id_, "stated_in": problem.activity[id_].stated_in} for id_ in reason.activities
        ],
        "rooms": [{"id": id_, "stated_in": problem.room[id_].stated_in} for id_ in reason.rooms],
        "rules": list(map(_rule_json, reason.rules)),
        "conflict": {
            "activities": list(conflict.activities),
            "rules": list(map(_rule_json, conflict.rules)),
            "minimal": conflict.minimal,
        },
        "remedies": [
            {"sentence": each.sentence, "verified_on": each.verified_on} for each in finding.remedies
        ],
    }


def _rule_json(rule: Constraint) -> dict[str, str]:
    return {"name": rule.name, "stated_in": rule.stated_in}
