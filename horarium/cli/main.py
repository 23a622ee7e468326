"""The `horarium` command: finds the subcommand, runs it, and turns failures into exit statuses.

Each subcommand is a module with `add_arguments` and `run`. They import the rest of Horarium inside `run`,
so that `--help` loads neither Numba nor the RDF libraries.
"""

import argparse
import atexit
import gc
import io
import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from horarium.cli import (
    analyse,
    blocks,
    check,
    compare,
    convert,
    diff,
    explain,
    init,
    invigilate,
    merge,
    methods,
    negotiate,
    ontology,
    panels,
    price,
    publish,
    query,
    section,
    serve,
    shifts,
    simulate,
    solve,
    trade_offs,
    validate,
)
from horarium.cli.status import Status
from horarium.cli.terminal import note
from horarium.errors import HorariumError, HorariumWarning

_OBJECTS_BETWEEN_COLLECTIONS = 100_000

COMMANDS = {
    "init": init,
    "analyse": analyse,
    "solve": solve,
    "trade-offs": trade_offs,
    "methods": methods,
    "compare": compare,
    "blocks": blocks,
    "section": section,
    "invigilate": invigilate,
    "panels": panels,
    "shifts": shifts,
    "negotiate": negotiate,
    "simulate": simulate,
    "check": check,
    "explain": explain,
    "diff": diff,
    "price": price,
    "convert": convert,
    "publish": publish,
    "merge": merge,
    "query": query,
    "serve": serve,
    "validate": validate,
    "ontology": ontology,
}

EPILOG = """\
exit status:
  0  done, and the timetable is feasible
  1  done, but a hard constraint is broken or something is unplaced
  2  bad input or usage

`horarium COMMAND --help` describes a command."""


def main(argv: Sequence[str] | None = None) -> int:
    _tolerate_any_encoding()
    arguments = _parse(sys.argv[1:] if argv is None else argv)
    try:
        with _warnings_as_notes(), _collecting_seldom():
            status: int = COMMANDS[arguments.command].run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes again as it exits, and would complain of the same pipe.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Status.BROKEN_PIPE
    except KeyboardInterrupt:
        note("Interrupted.")
        return Status.INTERRUPTED
    except Exception as error:
        if os.environ.get("HORARIUM_DEBUG"):
            raise
        return _explain(error)
    return status


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """A problem is a great many objects that last to the end, so looking for garbage among them is wasted."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@contextmanager
def _warnings_as_notes() -> Iterator[None]:
    """Each once, though a file may be read twice."""
    show_other, shown = warnings.showwarning, set()

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if not issubclass(category, HorariumWarning):
            show_other(message, category, *place, **more)
        elif str(message) not in shown:
            shown.add(str(message))
            note(f"Note: {message}")

    with warnings.catch_warnings(action="always", category=HorariumWarning):
        warnings.showwarning = show
        yield


def _explain(error: Exception) -> Status:
    if isinstance(error, HorariumError):
        note(f"horarium: {error}")
        return Status.BAD_INPUT
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        note(f"horarium: {place}{error.strerror or error}")
        return Status.BAD_INPUT
    note(f"horarium: internal error: {type(error).__name__}: {error}")
    note("This is a bug in Horarium. Set HORARIUM_DEBUG=1 to see where it happens.")
    return Status.BUG


def _parse(argv: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="horarium",
        description="Solve, check, exchange and query timetables.",
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True, title="commands")
    for name, module in COMMANDS.items():
        summary = module.__doc__ or ""
        command = commands.add_parser(name, help=summary[:1].lower() + summary[1:-1], description=summary)
        module.add_arguments(command)
    if argv and argv[0] in COMMANDS:
        # Only a parser without subcommands lets an option stand between two files: `check A --periods 9 B`.
        chosen = commands.choices[argv[0]]
        return chosen.parse_intermixed_args(argv[1:], argparse.Namespace(command=argv[0]))
    return parser.parse_args(argv)


class _Version(argparse.Action):
    """Looks the version up only when asked: importlib.metadata is slow to load."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print("horarium", version("horarium"))
        parser.exit()


def _tolerate_any_encoding() -> None:
    """A title that the terminal cannot show is no reason to fail."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
