"""Say how hard a problem is: its conflicts, its loads, and the least that a timetable can cost."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.subject import load_subject
from horarium.cli.terminal import print_json


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("problem", type=Path, metavar="PROBLEM", help="a problem, or an RDF result")
    parser.add_argument(
        "timetable", type=Path, metavar="TIMETABLE", nargs="?", help="a timetable to set against the bound"
    )
    parser.add_argument(
        "--time",
        type=options.seconds,
        metavar="SECONDS",
        help="time for bounds and reasons (default: 4); from 10 up it also searches for timetables",
    )
    options.add_periods(parser)
    options.add_formulation(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> Status:
    from horarium.cli.analysis import analysis_json, print_analysis
    from horarium.cli.demand_report import demand_json, print_demand
    from horarium.cli.progress import progress_line
    from horarium.cli.roster_analysis import print_roster_analysis, roster_analysis_json
    from horarium.solvers.analysis.analyse import DEFAULT_SECONDS, Analysis, analyse
    from horarium.solvers.analysis.rosters import RosterAnalysis

    subject = load_subject(arguments)
    with progress_line() as progress:
        seconds = DEFAULT_SECONDS if arguments.time is None else arguments.time
        analysis = analyse(subject, time=seconds, progress=progress)
    if isinstance(analysis, RosterAnalysis):
        if arguments.json:
            print_json(roster_analysis_json(analysis))
        else:
            print_roster_analysis(analysis)
    elif arguments.json:
        print_json(analysis_json(analysis) if isinstance(analysis, Analysis) else demand_json(analysis))
    elif isinstance(analysis, Analysis):
        print_analysis(analysis)
    else:
        print_demand(analysis)
    return Status.of(analysis.diagnosis.verdict != "impossible")
