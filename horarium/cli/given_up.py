"""What a timetable gives up where rules are ranked in levels, in the order in which they give way."""

from fractions import Fraction
from typing import NamedTuple

from horarium.cli.terminal import figure, heading, print_remainder, print_table, say
from horarium.ontology.constraints import Violation
from horarium.ontology.evaluation import Criterion, Report
from horarium.wording import count, plain_number

MOST_OF_A_RULE = 5


class Level(NamedTuple):
    number: int
    priority: str
    """'lowest', 'highest', or 'middle' for all between."""
    broken: list[Criterion]

    @property
    def cost(self) -> Fraction:
        return sum((each.cost for each in self.broken), Fraction())

    @property
    def name(self) -> str:
        return f"Level {self.number}" + ("" if self.priority == "middle" else f" ({self.priority} priority)")


def is_ranked(report: Report) -> bool:
    return any((criterion.level or 1) > 1 for criterion in report.criteria)


def print_levels(report: Report, most: int | None = MOST_OF_A_RULE) -> None:
    heading("Given up, lowest priority first")
    for level in _levels(report):
        say()
        if not level.broken:
            say(f"{level.name}: nothing given up.")
            continue
        violations = sum(len(each.violations) for each in level.broken)
        rules, times = count(len(level.broken), "rule"), count(violations, "violation")
        say(f"{level.name}: {rules} gave way, with {times} at a cost of {figure(level.cost)}.")
        rows = [[rule.name, each.sentence] for rule in level.broken for each in _worst_first(rule)[:most]]
        print_table(["constraint", "what happens"], rows)
        print_remainder(violations - len(rows))


def levels_json(report: Report) -> list[dict[str, object]]:
    return [
        {
            "level": level.number,
            "priority": level.priority,
            "cost": plain_number(level.cost),
            "constraints": list(map(_rule_json, level.broken)),
        }
        for level in _levels(report)
        if level.broken
    ]


def _rule_json(rule: Criterion) -> dict[str, object]:
    violations = [{"activities": each.activities, "sentence": each.sentence} for each in _worst_first(rule)]
    return {"name": rule.name, "cost": plain_number(rule.cost), "violations": violations}


def _levels(report: Report) -> list[Level]:
    numbers = sorted({each.level for each in report.criteria if each.level is not None}, reverse=True)
    priority = {numbers[-1]: "highest", numbers[0]: "lowest"}
    broken = sorted((each for each in report.criteria if each.cost), key=lambda each: -each.cost)
    return [
        Level(number, priority.get(number, "middle"), [each for each in broken if each.level == number])
        for number in numbers
    ]


def _worst_first(rule: Criterion) -> list[Violation]:
    return sorted(rule.violations, key=lambda violation: -violation.amount)
