"""All that the benchmark prints, as blocks of Markdown."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.quality.results import Results, figure
from benchmarks.quality.runs import Record, Run
from benchmarks.quality.tables import comparison_table, family_table
from benchmarks.quality.verdicts import family_verdict
from horarium.wording import listing


def report(
    pairs: list[tuple[Results, Results]], beaten: list[tuple[Record, int, Path]], missing: list[Run]
) -> Iterator[str]:
    """Each pair is Horarium's runs and CP-SAT's. What beats a best known cost has that cost and its file."""
    if records := [record for pair in pairs for results in pair for record in results.records]:
        yield "\n".join(["```sh", *dict.fromkeys(each.command for each in records), "```"])
        yield from dict.fromkeys(each.machine for each in records)
    solved = [ours for ours, _ in pairs if ours.records]
    for name in dict.fromkeys(each.instance.family for each in solved):
        family = [each for each in solved if each.instance.family == name]
        run = family[0].records[0].run
        yield f"### {name}: {run.seconds:g} s, {run.workers} worker{'s' * (run.workers > 1)}"
        yield family_table(family)
        yield family_verdict(family)
    if compared := [pair for pair in pairs if pair[1].records]:
        yield "### Beside CP-SAT"
        yield comparison_table(compared)
    if beaten:
        yield "### Below the best known cost"
        yield "\n".join(
            f"- {record.run.instance}: {figure(record.cost)} against {known:,}, in `{path}` "
            f"(run {record.run.label})."
            for record, known, path in beaten
        )
    if missing:
        yield f"Missing from this report: {listing([each.label for each in missing], most=5)}."
