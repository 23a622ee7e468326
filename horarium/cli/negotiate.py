"""Have departments negotiate a timetable."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.cli import options, parties, searching
from horarium.cli.status import Status
from horarium.cli.terminal import figure, note, print_json, say
from horarium.errors import InputError
from horarium.wording import count, listing, plain_number, plural

if TYPE_CHECKING:
    from horarium.agents.negotiate import Negotiation
    from horarium.agents.outcome import DepartmentOutcome
    from horarium.agents.protocols import Protocol
    from horarium.ontology.problem import Problem

NO_WISHES = (
    "No department has a wish, so there is nothing to negotiate but the shared costs. "
    "Add a table of wishes, or give --wishes random for synthetic ones."
)


def add_arguments(parser: ArgumentParser) -> None:
    parties.add_arguments(parser)
    searching.add_arguments(parser, moves="moves of search in all")
    parser.add_argument(
        "--protocol",
        default="mediated",
        metavar="NAME",
        help="mediated (default), market, first-come, central, blind, or your own as FILE.py:FUNCTION",
    )
    options.add_method(parser, "how the solver agent improves its drafts")
    parser.add_argument(
        "--rounds", type=options.whole_number(1), metavar="N", help="the most rounds of talks"
    )
    parser.add_argument(
        "--transcript", type=Path, metavar="FILE", help="write the messages and decisions as .rdf or .ttl"
    )
    parser.add_argument("--department", metavar="ID", help="show only this department's account, in full")
    parser.add_argument("--all", action="store_true", help="list every wish and payment")
    options.add_cluster(parser)
    parser.add_argument(
        "--private",
        type=_private_file,
        action="append",
        default=[],
        metavar="ID=FILE",
        help="the cluster's worker named ID reads that department's wishes from FILE, and keeps them",
    )
    options.add_json(parser)


def _private_file(text: str) -> tuple[str, str]:
    name, _, file = text.partition("=")
    if not name or not file:
        raise ArgumentTypeError(f"{text!r} is not a department and a file, such as MATH=MATH.csv")
    return name, file


def run(arguments: Namespace) -> Status:
    from horarium import adapters
    from horarium.agents.briefing import shared_part
    from horarium.agents.transcript import write_transcript
    from horarium.cli.protocol_files import find_protocol

    protocol, problem = find_protocol(arguments.protocol), _read(arguments)
    only = _department(arguments.department, problem) if arguments.department else None
    searching.check_outputs(shared_part(problem), arguments.outputs, arguments.problems)
    if arguments.transcript:
        _check_transcript(arguments)
    private = _private(arguments, problem)
    warnings = _warn(problem, bool(private))
    result = _negotiate(problem, protocol, private, arguments)
    warnings += result.warnings
    for output in arguments.outputs:
        adapters.write(result.timetable, output)
    if arguments.transcript:
        write_transcript(result, arguments.transcript)
    shown = [each for each in result.departments if only in (None, each.name)]
    warnings += _warn_of_weightless_wishes(shown)
    if arguments.json:
        print_json(_json(result, shown, arguments) | {"warnings": warnings})
    else:
        _print(result, shown, arguments)
    return Status.of(result.report.feasible)


def _read(arguments: Namespace) -> Problem:
    from horarium.agents.generating import with_random_wishes

    problem = parties.read_problem(arguments)
    return with_random_wishes(problem, arguments.seed) if arguments.wishes else problem


def _department(name: str, problem: Problem) -> str:
    from horarium.adapters.ids import department_called
    from horarium.agents.briefing import activities_by_department
    from horarium.ontology.nouns import activity_noun
    from horarium.spelling import did_you_mean

    known, department = activities_by_department(problem), department_called(name, problem)
    if department is None or department not in known:
        fix = f"{did_you_mean(name, known)}The departments are {listing(known)}." if known else ""
        raise InputError(f"there is no department '{name}' with {plural(activity_noun(problem))}", fix=fix)
    return department


def _private(arguments: Namespace, problem: Problem) -> dict[str, str]:
    files = {_department(name, problem): file for name, file in arguments.private}
    if len(files) < len(arguments.private):
        raise InputError("--private names a department twice", fix="Put its wishes in one file.")
    if files and arguments.wishes:
        raise InputError("--wishes random would replace the private wishes", fix="Leave out one of them.")
    return files


def _check_transcript(arguments: Namespace) -> None:
    from horarium.agents.transcript import check_transcript_path

    path = arguments.transcript
    if any(path.resolve() == output.resolve() for output in arguments.outputs):
        raise InputError("the transcript would replace an output", path=path, fix="Give it another name.")
    for source in arguments.problems:
        options.refuse_overwriting(source, path)
    check_transcript_path(path)


def _warn(problem: Problem, has_private: bool) -> list[str]:
    from horarium.agents.wishes import wisher
    from horarium.cli.summary import warn

    warnings = warn(problem)
    has_wishes = has_private or any(map(wisher, problem.constraints))
    if any(each.department for each in problem.activities) and not has_wishes:
        note(f"Note: {NO_WISHES}")
        warnings.append(NO_WISHES)
    return warnings


def _warn_of_weightless_wishes(departments: list[DepartmentOutcome]) -> list[str]:
    warnings = []
    for department in departments:
        if weightless := department.tally.weightless:
            names = listing(f"'{each.wish.name}'" for each in department.wishes if not each.wish.weight)
            warnings.append(
                f"Of {department.name}'s wishes, {names or weightless} came to less than a hundredth of a "
                "credit for each breach, and so had no say. Raise the weight, or --credits."
            )
            note(f"Warning: {warnings[-1]}")
    return warnings


def _negotiate(
    problem: Problem, protocol: str | Protocol, private: dict[str, str], arguments: Namespace
) -> Negotiation:
    from horarium.agents.negotiate import negotiate
    from horarium.cli.progress import progress_line

    names = "time", "iterations", "rounds", "seed", "credits", "cluster", "method"
    given = {name: getattr(arguments, name) for name in names}
    settings = {name: value for name, value in given.items() if value is not None}
    with progress_line() as progress:
        return negotiate(problem, protocol=protocol, private=private, progress=progress, **settings)


def _generated(arguments: Namespace) -> dict[str, bool]:
    return {"departments": bool(arguments.departments), "wishes": bool(arguments.wishes)}


def _json(result: Negotiation, shown: list[DepartmentOutcome], arguments: Namespace) -> dict[str, object]:
    from horarium.cli.accounts import account_json

    measures = "rounds", "messages", "disclosed", "hinted", "fairness", "worst_off", "protocol", "seed"
    return {
        **searching.result_json(result.timetable, result.report, arguments.outputs),
        "total": plain_number(result.total),
        "credits": plain_number(result.credits),
        **{name: getattr(result, name) for name in measures},
        "generated": _generated(arguments),
        "seconds": round(result.seconds, 3),
        "interrupted": result.interrupted,
        "workers": result.workers,
        "transcript": arguments.transcript and str(arguments.transcript),
        "departments": [account_json(each, result.timetable) for each in shown],
    }


def _print(result: Negotiation, shown: list[DepartmentOutcome], arguments: Namespace) -> None:
    from horarium.cli import accounts, report

    timetable, problem = result.timetable, result.timetable.problem
    in_full = arguments.all or bool(arguments.department)
    if arguments.department:
        own = (
            each
            for each in timetable.placements
            if problem.activity[each.activity].department == shown[0].name
        )
        searching.print_opening(replace(timetable, placements=tuple(own)), arguments.outputs)
    else:
        searching.print_opening(timetable, arguments.outputs)
    if made := [name for name, is_made in _generated(arguments).items() if is_made]:
        say(f"The {listing(made)} are synthetic: they were generated for this run.", "bold")
    accounts.print_departments(shown, problem, in_full)
    accounts.print_accounts(shown, timetable, in_full)
    if arguments.department:
        report.print_verdict(problem, result.report)
    else:
        searching.print_report(problem, result.report)
    _print_talks(result)
    if arguments.cluster:
        _print_workers(result)
    searching.print_closing(arguments.outputs)
    if arguments.transcript:
        say(f"Wrote the transcript to {arguments.transcript}.")


def _print_workers(result: Negotiation) -> None:
    here = [each.name for each in result.departments if each.name not in result.workers and not each.lost]
    if result.workers:
        workers = count(len(set(result.workers.values())), "worker")
        say(f"{count(len(result.workers), 'department')} ended on {workers}.")
    if here:
        say(f"No worker was free for {listing(here)}, which ran in this process.")


def _print_talks(result: Negotiation) -> None:
    if any(each.tally.made for each in result.departments):
        wishes = figure(result.total - result.report.soft)
        say(f"With {wishes} for wishes given up, the total is {figure(result.total)}.")
        told = (
            f"{result.disclosed:.0%} of wishes were disclosed, and {result.hinted:.0%} disclosed or hinted at"
        )
        say(f"Fairness {result.fairness:.2f}, where 1 is even. {told}.")
    if lost := [each.name for each in result.departments if each.lost]:
        say(f"No figure counts the wishes of {listing(lost, len(lost))}, which fell silent.", "bold")
    talks = f"{count(result.rounds, 'round')}, {count(result.messages, 'message')}"
    taken = searching.time_taken("Negotiated", result.seconds, result.interrupted)
    say(f"{taken}: {result.protocol}, {talks}, seed {result.seed}.")
