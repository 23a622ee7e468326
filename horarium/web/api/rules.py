"""Reading and changing the rules. Departments' wishes are not among them."""

from typing import Annotated

from fastapi import APIRouter
from pydantic import BaseModel, Field

from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint, Violation
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.problem import Problem
from horarium.web.api.context import PROBLEM, Edit, TheProject
from horarium.web.api.cost_views import CostChange
from horarium.web.api.views import Cost, StateView
from horarium.web.keeping.history import Step
from horarium.web.keeping.state import State
from horarium.web.keeping.totals import totals
from horarium.web.rules import rule_edits
from horarium.web.rules.rule_wording import in_words, with_strength
from horarium.wording import count, listing, plain_number

router = APIRouter(prefix=PROBLEM, tags=["Rules"])

Number = Annotated[int, Field(ge=-(10**9), le=10**9)]
_ARRANGEMENTS = kinds.Combined, kinds.OneAfterAnother, kinds.DirectlyBefore, kinds.ExtraTime


class RuleView(BaseModel):
    number: int = Field(description="Its position, by which a change names it at this revision")
    name: str
    words: str
    stated_in: str
    imposed_by: str | None
    scope: list[str] = Field(description="The activities that it names. None named means all.")
    weight: str | None = Field(description="Exact, such as 10 or 1/3. None if hard, and 0 if switched off.")
    level: int | None
    parameters: dict[str, int | None]
    violations: int
    cost: Cost


class Rules(BaseModel):
    revision: int
    rules: list[RuleView]


class Column(BaseModel):
    name: str
    required: bool
    example: str


class RuleOnOffer(BaseModel):
    name: str
    heading: str
    explanation: str
    columns: list[Column]
    has_weights: bool = Field(description="Whether it is soft with the weight left blank")


class RuleChange(Edit):
    """Either `add`, or `rules` with what to do to them. What is left out stays as it is."""

    add: dict[str, Annotated[str, Field(max_length=100_000)]] | None = Field(
        None,
        description="A row of the rules table, by column",
        examples=[{"rule": "closed rooms", "rooms": "HALL", "when": "2027-05-10"}],
    )
    rules: list[int] = []
    remove: bool = False
    weight: str | None = Field(None, description="A number, 'hard' or 'off'")
    times: str | None = Field(None, description="Multiplies the weights")
    level: int | None = Field(None, ge=1, le=1000)
    parameters: dict[str, Number | None] = {}
    title: str | None = Field(None, max_length=200, description="Costs are added up by title")


class Effect(CostChange):
    label: str
    rules: list[str] = Field(description="The new and altered rules, in words")
    notes: list[str]


@router.get("/rules")
def rules(project: TheProject) -> Rules:
    """Every rule in words, with what it costs the present timetable."""
    history = project.history
    problem, found = history.state.problem, project.ledger(history.state).found
    views = [_view(n, each, list(found[n]), problem) for n, each in enumerate(problem.constraints)]
    return Rules(revision=history.revision, rules=views)


@router.get("/rules/book")
def book(project: TheProject) -> list[RuleOnOffer]:
    """The rules that can be added, with the columns of each. All take a weight, a level and a title too."""
    problem = project.history.state.problem
    return [
        RuleOnOffer(
            name=rule.name,
            heading=heading,
            explanation=rule.explanation,
            columns=[
                Column(name=each, required=each in rule.required, example=str(rule.example.get(each, "")))
                for each in rule.columns
            ],
            has_weights=getattr(rule, "is_preference", False)
            or any("weight" in part for part in (rule.parts(problem) if rule.parts else ())),
        )
        for heading, section in rule_edits.rule_book(problem).items()
        for rule in section
    ]


@router.post("/rules/preview")
def preview(project: TheProject, change: RuleChange) -> Effect:
    """What a change would do to the present timetable's costs. It changes nothing."""
    old = project.at(change.revision).state
    label, new = _step(old, change)
    kept = set(map(id, old.problem.constraints))
    made = [each for each in new.problem.constraints if id(each) not in kept]
    return Effect(
        label=label,
        rules=[f"{with_strength(each, new.problem)}." for each in made],
        notes=_notes(made, old.problem, change),
        **dict(CostChange.of(totals(project, old), totals(project, new))),
    )


@router.post("/rules")
def change_rules(project: TheProject, change: RuleChange) -> StateView:
    """Add, alter or remove rules in one step. Nothing is moved."""
    return StateView.of(project, project.edit(change.revision, lambda state: _step(state, change)))


def _step(state: State, change: RuleChange) -> Step:
    old = state.problem.constraints
    if (change.add is None) == (not change.rules):
        raise InputError("A change either adds a rule or names some", fix="Give one of add and rules.")
    if change.add is not None:
        refuse_unless_grid(state.problem, "Adding a rule from the rules table")
        added = rule_edits.read_row(change.add, state.problem)
        rule_edits.require_valid(added)
        return Step(f"Add the rule '{added[0].name}'", state.with_rules((*old, *added)))
    if unknown := [str(each) for each in change.rules if each not in range(len(old))]:
        raise InputError(f"There is no rule number {listing(unknown, 3)}")
    chosen = {number: old[number] for number in change.rules}
    names = listing(dict.fromkeys(f"'{each.name}'" for each in chosen.values()), 2)
    which = f"{count(len(chosen), 'rule')} of {names}" if len(chosen) > 1 else f"the rule {names}"
    if change.remove:
        kept = tuple(each for number, each in enumerate(old) if number not in chosen)
        return Step(f"Remove {which}", state.with_rules(kept))
    how = change.weight, change.times, change.level, change.parameters, change.title
    new = {n: made for n, each in chosen.items() if (made := rule_edits.altered(each, *how)) != each}
    if not new:
        raise InputError("That would change nothing")
    rule_edits.require_valid(new.values())
    verb = "Switch off" if all(each.weight == 0 for each in new.values()) else "Change"
    return Step(f"{verb} {which}", state.with_rules(tuple(new.get(n, each) for n, each in enumerate(old))))


def _notes(made: list[Constraint], old: Problem, change: RuleChange) -> list[str]:
    notes = []
    meanings = {each.meaning: each for each in old.constraints if each.weight != 0}
    if change.add and (twins := {meanings[each.meaning].name for each in made if each.meaning in meanings}):
        notes.append(f"'{min(twins)}' already asks this, and both would count.")
    imposers = (old.constraints[each].imposed_by for each in change.rules)
    if any(each and each.collection == "departments" for each in imposers) and not all(r.hard for r in made):
        notes.append("Made soft, a department's rule becomes a shared one. It is not that department's wish.")
    if any(isinstance(each, _ARRANGEMENTS) and not each.hard for each in made):
        notes.append(
            "Whatever its weight, this rule still changes how the other rules judge its activities. "
            "Remove it to end that."
        )
    return notes


def _view(number: int, rule: Constraint, found: list[Violation], problem: Problem) -> RuleView:
    named: frozenset[str] = getattr(rule, "applies_to", frozenset())
    return RuleView(
        number=number,
        name=rule.name,
        words=in_words(rule, problem),
        stated_in=rule.stated_in,
        imposed_by=rule.imposed_by.id if rule.imposed_by else None,
        scope=problem.in_order(named | getattr(rule, "successors", frozenset())),
        weight=None if rule.weight is None else str(rule.weight),
        level=None if rule.hard else rule.level,
        parameters={name: getattr(rule, name) for name in rule_edits.parameters(rule)},
        violations=len(found),
        cost=plain_number((rule.weight or 0) * sum(each.amount for each in found)),
    )
