"""List the search methods and their settings."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Any

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import heading, print_json, print_table, say
from horarium.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="describe only this method")
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium.solvers.methods import names

    if arguments.name is None:
        entries = list(map(_entry_or_fault, names()))
    else:
        entries = [_entry(arguments.name.partition(":")[0].strip())]
    if arguments.json:
        print_json({"methods": entries})
        return Status.DONE
    say("Choose one with --method NAME, or with settings as in --method ceiling:factor=1.5,moves=kempe.")
    for entry in entries:
        _print(entry)
    return Status.DONE


def _entry(name: str) -> dict[str, Any]:
    from horarium.solvers.methods import class_of
    from horarium.solvers.methods.settings import settings_of

    kind = class_of(name)
    # A dataclass without a docstring is given its signature as one.
    lines = (kind.__doc__ or "").strip().splitlines() or [""]
    settings = [
        {"name": each.name, "default": each.default, "allowed": each.allowed, "meaning": each.meaning}
        for each in settings_of(kind)
    ]
    return {
        "name": name,
        "summary": "" if lines[0].startswith(f"{kind.__name__}(") else lines[0],
        "package": kind.__module__.partition(".")[0],
        "improves": kind.improves(),
        "settings": settings,
        "error": None,
    }


def _entry_or_fault(name: str) -> dict[str, Any]:
    try:
        return _entry(name)
    except InputError as error:
        unknown = dict.fromkeys(["summary", "package", "improves"])
        return {"name": name, **unknown, "settings": [], "error": str(error)}


def _print(entry: dict[str, Any]) -> None:
    from horarium.solvers.methods.settings import Setting

    if entry["error"]:
        heading(f"{entry['name']} (broken)")
        say(entry["error"])
        return
    origin = "" if entry["package"] == "horarium" else f", from {entry['package']}"
    heading(
        f"{entry['name']} ({'improves' if entry['improves'] else 'does not improve'} a timetable{origin})"
    )
    if entry["summary"]:
        say(entry["summary"])
    rows = [
        [each["name"], Setting(each["name"], each["default"]).default_text, each["allowed"], each["meaning"]]
        for each in entry["settings"]
    ]
    if rows:
        print_table(["setting", "default", "allowed", "meaning"], rows)
