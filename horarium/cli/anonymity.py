"""The options that take students' identities out of what a command writes."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from horarium.errors import InputError

if TYPE_CHECKING:
    from horarium.ontology.exchange.anonymising import Subject


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--anonymise", action="store_true", help="leave out who the students are")
    parser.add_argument(
        "--key",
        type=Path,
        metavar="FILE",
        help="with --anonymise: a secret that partners share, to recognise the same student in a merge",
    )
    parser.add_argument(
        "--shared-ids", action="store_true", help="with --key: the partners give a student the same id"
    )


def as_asked(subject: Subject, arguments: Namespace) -> Subject:
    from horarium.ontology.exchange.anonymising import anonymise

    if not arguments.anonymise:
        if arguments.key or arguments.shared_ids:
            raise InputError("--key and --shared-ids hide nothing by themselves", fix="Add --anonymise.")
        return subject
    key = arguments.key.read_bytes().strip() if arguments.key else None
    return anonymise(subject, key=key, shared_ids=arguments.shared_ids)
