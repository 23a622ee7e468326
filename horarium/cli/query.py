"""Ask a SPARQL query, or a saved one, of problems and timetables."""

import argparse
from pathlib import Path

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import print_table, say
from horarium.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        type=Path,
        nargs="*",
        metavar="FILE",
        help="problems, RDF results and other RDF; a .sol, .csv or .xlsx timetable follows its problem",
    )
    question = parser.add_mutually_exclusive_group(required=True)
    question.add_argument(
        "-q", "--query", metavar="SPARQL", help="the query; ht: and the like are predeclared"
    )
    question.add_argument("-f", "--file", type=Path, metavar="QUERY.rq", help="a file that holds the query")
    question.add_argument("--saved", metavar="NAME", help="one of the saved queries")
    question.add_argument("--list", action="store_true", help="list the saved queries")
    parser.add_argument(
        "--param",
        type=_assignment,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a parameter of the query; may be repeated",
    )
    parser.add_argument("--format", choices=["table", "csv", "json"], default="table", help="default: table")
    options.add_periods(parser)
    options.add_formulation(parser)


def run(arguments: argparse.Namespace) -> Status:
    from horarium.adapters.text import read_source
    from horarium.cli.answers import print_answer
    from horarium.cli.query_files import sources_in
    from horarium.ontology.sparql import query

    if arguments.list:
        _list_saved()
        return Status.DONE
    if not arguments.files:
        raise InputError("there is no file to query", fix="Name a problem or a result, such as result.rdf.")
    sparql = read_source(arguments.file).text if arguments.file else arguments.query
    sources = sources_in(arguments.files, arguments.periods, arguments.formulation)
    try:
        answer = query(sources, sparql, saved=arguments.saved, parameters=dict(arguments.param))
    except InputError as error:
        error.path = error.path or arguments.file
        raise
    print_answer(answer, arguments.format)
    return Status.DONE


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not name or not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not of the form NAME=VALUE")
    return name, value


def _list_saved() -> None:
    from horarium.ontology.saved_queries import WEEKLY_NAMES, saved_queries, weekly_queries

    weekly = {WEEKLY_NAMES.get(name, name): saved for name, saved in weekly_queries().items()}
    for heading, queries in ("--saved", saved_queries()), ("on a weekly problem", weekly):
        rows = []
        for name, saved in queries.items():
            names = (f"[{each.name}]" if each.default else each.name for each in saved.parameters)
            rows.append([name, ", ".join(names), saved.summary])
        print_table([heading, "--param", "answers"], rows)
        say()
