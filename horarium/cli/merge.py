"""Make one problem of several institutions' problems."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import anonymity, options
from horarium.cli.status import Status
from horarium.cli.terminal import heading, print_json, say
from horarium.errors import InputError
from horarium.wording import listing

if TYPE_CHECKING:
    from pyoxigraph import Triple

    from horarium.ontology.exchange.merging import Merger
    from horarium.ontology.problem import Problem

SECTIONS = ("renamed", "changes", "contradictions")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        type=Path,
        nargs="+",
        metavar="FILE",
        help="two or more problems, each named after its institution, and any RDF files of owl:sameAs links",
    )
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help="the merged problem")
    anonymity.add_arguments(parser)
    options.add_periods(parser)
    options.add_formulation(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.ontology.exchange.merging import merge

    for path in arguments.files:
        options.refuse_overwriting(path, arguments.output)
    problems, links = _read(arguments.files, arguments.periods, arguments.formulation)
    merger = merge(problems, links=links)
    adapters.write(anonymity.as_asked(merger.problem, arguments), arguments.output)
    if arguments.json:
        sections = {name: getattr(merger, name) for name in SECTIONS}
        about = {"institutions": list(problems), "shared": merger.shared, "output": str(arguments.output)}
        print_json(about | sections)
    else:
        _print(merger, arguments.output)
    return Status.of(not merger.contradictions)


def _read(
    paths: list[Path], periods: int | None, formulation: str | None
) -> tuple[dict[str, Problem], list[Triple]]:
    from horarium.cli.query_files import read_any
    from horarium.cli.subject import problem_of

    problems: dict[str, Problem] = {}
    links: list[Triple] = []
    for path in paths:
        content = read_any(path, None, periods, formulation)
        if isinstance(content, list):
            links += content
            continue
        stem = path.resolve().stem
        names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
        problems[next(name for name in names if name not in problems)] = problem_of(content)
    if len(problems) < 2:
        found = f"only {listing(problems)} is one" if problems else "none of the files holds one"
        raise InputError(f"a merge needs at least two problems, and {found}")
    return problems, links


def _print(merger: Merger, output: Path) -> None:
    shared = listing(f"{number:,} of the {collection}" for collection, number in merger.shared.items())
    say(f"{merger.problem.title} share {shared or 'nothing'}.")
    for name in SECTIONS:
        if sentences := getattr(merger, name):
            heading(name.capitalize())
            for sentence in sentences:
                say(f"  {sentence}")
    say()
    say(f"Wrote {output}.")
