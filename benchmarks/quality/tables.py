"""The Markdown tables: a family beside its reference figures, and Horarium beside CP-SAT."""

from statistics import mean

from benchmarks.markdown import markdown_table
from benchmarks.quality.results import Results, figure, mean_ratio, reference_columns
from benchmarks.quality.runs import TOO_LARGE

_TITLES = {"best_known": "best known (gap)"}


def family_table(family: list[Results]) -> str:
    columns = reference_columns(family)
    rows = [
        [
            each.instance.name,
            _feasible(each),
            _mean(each),
            figure(min(each.costs, default=None)),
            *(_beside(each, column) for column in columns),
            f"{mean(record.moves_a_second for record in each.records) / 1e6:.1f}",
            _seconds(each.first_feasible),
            _megabytes(each),
        ]
        for each in family
    ]
    if any(means := [_compared(mean_ratio(family, column), column) for column in columns]):
        rows.append(["mean", "", "", "", *means, "", "", ""])
    # With spaces, a title can wrap and leave its column narrow.
    titles = [_TITLES.get(column, column.replace("_", " ")) for column in columns]
    header = ["instance", "feasible", "mean", "best", *titles, "M moves/s", "first feasible s", "peak MB"]
    return markdown_table(header, rows)


def comparison_table(pairs: list[tuple[Results, Results]]) -> str:
    """Each pair is Horarium's runs and CP-SAT's. The columns after the ratio are CP-SAT's."""
    rows = []
    for ours, theirs in pairs:
        row = [theirs.instance.name, str(theirs.records[0].run.workers), figure(ours.cost)]
        if all(each.fault == TOO_LARGE for each in theirs.records):
            rows.append([*row, TOO_LARGE, *[""] * 5])
            continue
        ratio = f"{ours.cost / theirs.cost:.3f}" if theirs.cost and ours.cost is not None else ""
        building = f"{mean(each.building_seconds for each in theirs.records):.1f}"
        speed = [_seconds(theirs.first_feasible), building, _megabytes(theirs)]
        rows.append([*row, _mean(theirs) or "none found", ratio, _feasible(theirs), *speed])
    header = ["instance", "workers", "Horarium", "CP-SAT", "ratio"]
    return markdown_table([*header, "CP-SAT feasible", "first feasible s", "building s", "peak MB"], rows)


def _feasible(results: Results) -> str:
    return f"{len(results.costs)}/{len(results.records)}"


def _mean(results: Results) -> str:
    return figure(mean(results.costs)) if results.costs else ""


def _beside(results: Results, column: str) -> str:
    reference, compared = (
        figure(results.instance.references.get(column)),
        _compared(results.ratio(column), column),
    )
    return f"{reference} ({compared})" if compared else reference


def _compared(ratio: float | None, column: str) -> str:
    if ratio is None:
        return ""
    return f"{ratio - 1:+.1%}" if column == "best_known" else f"{ratio:.3f}"


def _seconds(seconds: float | None) -> str:
    return "" if seconds is None else f"{seconds:.2f}"


def _megabytes(results: Results) -> str:
    return f"{results.peak_megabytes:,.0f}" if results.peak_megabytes else ""
