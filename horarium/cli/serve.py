"""Open the workbench in a browser."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import note


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("problem", type=Path, metavar="FILE", nargs="?", help="a problem or a result to open")
    parser.add_argument("--port", type=options.whole_number(0), default=8765, metavar="N")
    parser.add_argument("--folder", type=Path, required=True, metavar="FOLDER", help="where edits are kept")
    options.add_periods(parser)
    options.add_formulation(parser)


def run(arguments: Namespace) -> Status:
    import uvicorn

    from horarium import adapters
    from horarium.web.access import Access
    from horarium.web.app import create_app
    from horarium.web.workspace import Workspace

    workspace, access, page = Workspace(arguments.folder), Access(), ""
    if arguments.problem:
        subject = adapters.load(
            arguments.problem, periods=arguments.periods, formulation=arguments.formulation
        )
        page = f"problem={workspace.add(subject).id}&"
    note(f"http://127.0.0.1:{arguments.port}/#{page}token={access.token}")
    uvicorn.run(create_app(workspace, access), port=arguments.port, log_level="warning")
    return Status.DONE
