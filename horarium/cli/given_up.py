"""What a timetable gives up where rules are ranked in levels, in the order in which they give way."""

from fractions import Fraction
from typing import NamedTuple

from horarium.cli.sources import print_traced, sources_json
from horarium.cli.terminal import figure, heading, print_remainder, say
from horarium.ontology.blame import Blame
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


def print_levels(report: Report, most: int | None = MOST_OF_A_RULE, blame: Blame | None = None) -> None:
    heading("Given up, lowest priority first")
    for level in _levels(report):
        say()
        if not level.broken:
            say(f"{level.name}: nothing given up.")
            continue
        violations = sum(len(each.violations) for each in level.broken)
        rules, times = count(len(level.broken), "rule"), count(violations, "violation")
        say(f"{level.name}: {rules} gave way, with {times} at a cost of {figure(level.cost)}.")
        shown = [(rule.name, each) for rule in level.broken for each in _worst_first(rule)[:most]]
        traced = [blame.sources(name, each, hard=False) for name, each in shown] if blame else []
        print_traced(["constraint", "what happens"], [[name, each.sentence] for name, each in shown], traced)
        print_remainder(violations - len(shown))


def levels_json(report: Report, blame: Blame | None = None) -> list[dict[str, object]]:
    return [
        {
            "level": level.number,
            "priority": level.priority,
            "cost": plain_number(level.cost),
            "constraints": [_rule_json(each, blame) for each in level.broken],
        }
        for level in _levels(report)
        if level.broken
    ]


def _rule_json(rule: Criterion, blame: Blame | None) -> dict[str, object]:
    violations = [
        {"activities": each.activities, "sentence": each.sentence}
        | ({"sources": sources_json(blame.sources(rule.name, each, hard=False), blame)} if blame else {})
        for each in _worst_first(rule)
    ]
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
