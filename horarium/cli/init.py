"""Write a filled-in workbook to edit, with its rules explained."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from horarium.cli.status import Status
from horarium.cli.terminal import say
from horarium.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, nargs="?", metavar="FILE", help="default: exams.xlsx, or courses.xlsx"
    )
    parser.add_argument("--courses", action="store_true", help="for a faculty's teaching week, not for exams")


def run(arguments: Namespace) -> Status:
    from horarium.adapters import write_bytes
    from horarium.adapters.tables.template import courses_workbook, starter_workbook

    path = arguments.file or Path("courses.xlsx" if arguments.courses else "exams.xlsx")
    if path.suffix.lower() != ".xlsx":
        fix = (
            "Give a name that ends in .xlsx. `horarium convert` can then turn it into a folder of CSV files."
        )
        raise InputError("init writes a workbook", path=path, fix=fix)
    if os.path.lexists(path):
        raise InputError("the file already exists", path=path, fix="Give another name, or move it away.")
    fill, noun = (courses_workbook, "faculty") if arguments.courses else (starter_workbook, "session")
    write_bytes(path, fill(path))
    say(f"Wrote {path}, filled in with a synthetic {noun}. Replace its rows with yours, then run:")
    say(f"  horarium solve {path} -o timetable.xlsx")
    return Status.DONE
