"""Write the OWL ontology, for Protege and for partners."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Literal

from horarium.cli.status import Status
from horarium.cli.terminal import say
from horarium.errors import InputError

SYNTAXES: dict[str, Literal["xml", "turtle"]] = {
    ".owl": "xml",
    ".rdf": "xml",
    ".xml": "xml",
    ".ttl": "turtle",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        help=".owl or .rdf for RDF/XML, .ttl for Turtle (default: print Turtle)",
    )


def run(arguments: Namespace) -> Status:
    from horarium.adapters import write_bytes
    from horarium.ontology.vocabulary import ontology_document

    output = arguments.output
    if output is None:
        sys.stdout.buffer.write(ontology_document("turtle"))
        return Status.DONE
    if (syntax := SYNTAXES.get(output.suffix.lower())) is None:
        fix = "End it in .owl for RDF/XML or .ttl for Turtle."
        raise InputError("the name does not say which syntax to write", path=output, fix=fix)
    write_bytes(output, ontology_document(syntax))
    say(f"Wrote {output}.")
    return Status.DONE
