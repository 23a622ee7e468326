"""What a family's table comes to. An instance is feasible if all its runs are, and has their mean cost."""

from benchmarks.quality.results import Results, figure, mean_ratio, reference_columns

_MOST_NAMED = 6


def family_verdict(family: list[Results]) -> str:
    lines = [_feasibility(family), *(_against(family, column) for column in reference_columns(family))]
    return "\n".join(f"- {line}" for line in lines)


def _feasibility(family: list[Results]) -> str:
    solved = [each for each in family if each.cost is not None]
    line = f"Feasible in every run: {len(solved)} of {len(family)}"
    if times := [each.first_feasible for each in solved if each.first_feasible is not None]:
        line += f", within {max(times):.2f} s of search"
    if zeros := sum(0 in each.costs for each in family):
        always = sum(each.cost == 0 for each in solved)
        line += f". Cost 0 in every run: {always} of {len(family)}; in some run: {zeros}"
    return f"{line}."


def _against(family: list[Results], column: str) -> str:
    """An infeasible instance is behind, and leaves the family with no total."""
    listed = [each for each in family if column in each.instance.references]
    behind = [
        each.instance.name
        for each in listed
        if each.cost is None or each.cost > each.instance.references[column]
    ]
    line = f"`{column}`: at or below on {len(listed) - len(behind)} of {len(listed)}"
    if 0 < len(behind) <= _MOST_NAMED:
        line += f" (behind on {', '.join(behind)})"
    if (ratio := mean_ratio(family, column)) is not None:
        count = sum(each.ratio(column) is not None for each in listed)
        over = f" over {count}" if count < len(listed) else ""
        line += f". Mean ratio{over}: {ratio:.4f} ({ratio - 1:+.2%})"
    costs = [each.cost for each in listed if each.cost is not None]
    if len(costs) == len(listed) and (total := sum(each.instance.references[column] for each in listed)):
        line += f". Total: {figure(sum(costs))} against {total:,} ({sum(costs) / total - 1:+.2%})"
    return f"{line}."
