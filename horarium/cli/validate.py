"""Check a file against the ontology's shapes, and optionally with a reasoner."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import say
from horarium.wording import count


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a problem, or an RDF result")
    parser.add_argument(
        "--reason",
        action="store_true",
        help="also check consistency and classify, with HermiT if Java is there",
    )
    options.add_periods(parser)
    options.add_formulation(parser)


def run(arguments: Namespace) -> Status:
    from horarium.adapters import load_triples
    from horarium.ontology.reasoning import reason
    from horarium.ontology.validation import validate

    triples = load_triples(arguments.file, periods=arguments.periods, formulation=arguments.formulation)
    if faults := validate(triples):
        say(f"{arguments.file} has {count(len(faults), 'fault')}:", "bold red")
        for fault in faults:
            say(f"  {fault}")
    else:
        say(f"{arguments.file} conforms to the shapes.", "bold green")
    if not arguments.reason:
        return Status.of(not faults)
    reasoning = reason(triples)
    verdict, *details = reasoning.sentences
    say(verdict, "bold green" if reasoning.consistent else "bold red")
    for detail in details:
        say(f"  {detail}")
    return Status.of(not faults and reasoning.consistent)
