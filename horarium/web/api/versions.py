"""Named versions, the steps taken, and the differences between any two states."""

from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from horarium.adapters import change_list
from horarium.errors import InputError
from horarium.ontology.changes import Kind, People, affected, changes
from horarium.ontology.constraints import Constraint
from horarium.web.api.context import PROBLEM, Edit, TheProject
from horarium.web.api.cost_views import CostChange, TotalsView
from horarium.web.api.downloads import attachment
from horarium.web.api.views import PlacementView, StateView
from horarium.web.errors import NotFoundError
from horarium.web.files.exports import OF_TIMETABLE
from horarium.web.keeping.history import History, Step
from horarium.web.keeping.state import State
from horarium.web.keeping.totals import totals
from horarium.web.rules.rule_wording import with_strength

router = APIRouter(prefix=PROBLEM, tags=["Versions"])

_WHICH = "'now', 'opened', 'version:' and a name, or 'step:' and a number"
Which = Annotated[str, Query(description=_WHICH)]


class Naming(Edit):
    name: str = Field(max_length=100)


class Restoring(Edit):
    state: str = Field(description=_WHICH)


class VersionView(TotalsView):
    name: str
    time: str
    is_present: bool = Field(description="Whether it has the present placements, rules and pins")


class Versions(BaseModel):
    revision: int
    versions: list[VersionView]
    steps: list[str] = Field(description="Step 0 opened the problem, and the last made the present state")
    undone: list[str] = Field(description="The next to be redone is first")


class Whom(BaseModel):
    students: list[str]
    groups: list[str]
    staff: list[str]


class ChangeView(Whom):
    kind: Kind
    activity: str
    before: PlacementView | None
    after: PlacementView | None


class RuleDifference(BaseModel):
    name: str
    before: str | None
    after: str | None


class Differences(BaseModel):
    costs: CostChange
    rules: list[RuleDifference]
    pinned: list[str]
    unpinned: list[str]
    changes: list[ChangeView]
    affected: dict[str, int] = Field(description="How many students, groups and staff in all")


@router.get("/versions")
def versions(project: TheProject) -> Versions:
    """The named versions with their costs, and the steps that led to the present state."""
    history = project.history
    return Versions(
        revision=history.revision,
        versions=[
            VersionView(
                name=name,
                time=time,
                is_present=_are_alike(state, history.state),
                **dict(TotalsView.of(totals(project, state))),
            )
            for name, (time, state) in history.versions.items()
        ],
        steps=[each.label for each in history.done],
        undone=[each.label for each in reversed(history.undone)],
    )


@router.post("/versions", status_code=204)
def keep(project: TheProject, naming: Naming) -> None:
    """Name the present placements, rules and pins."""
    name = " ".join(naming.name.split())
    if not name or not name.isprintable():
        raise InputError("A version needs a name", fix="Type one, without control characters.")
    project.keep_version(name, project.at(naming.revision).state)


@router.delete("/versions", status_code=204)
def forget(project: TheProject, name: str) -> None:
    """Delete a version. This cannot be undone."""
    project.forget_version(name)


@router.post("/restore")
def restore(project: TheProject, restoring: Restoring) -> StateView:
    """Go back to the placements, rules and pins of another state, in a step that can be undone."""

    def change(present: State) -> Step:
        name, state = _state(project.history, restoring.state)
        if _are_alike(state, present):
            raise InputError("That would change nothing")
        return Step(f"Restore {name}", state)

    return StateView.of(project, project.edit(restoring.revision, change))


@router.get("/differences")
def differences(project: TheProject, old: Which, new: Which = "now") -> Differences:
    """The costs, rules, pins and placements that differ. Each state is costed under its own rules."""
    history = project.history
    first, second = _state(history, old).state, _state(history, new).state
    found = changes(first.timetable, second.timetable)
    return Differences(
        costs=CostChange.of(totals(project, first), totals(project, second)),
        rules=_rule_differences(first, second),
        pinned=sorted(second.pins - first.pins),
        unpinned=sorted(first.pins - second.pins),
        changes=[
            ChangeView(
                kind=each.kind,
                activity=each.activity,
                before=PlacementView.of(each.before) if each.before else None,
                after=PlacementView.of(each.after) if each.after else None,
                **_whom(each.people),
            )
            for each in found
        ],
        affected={name: len(ids) for name, ids in affected(found)._asdict().items()},
    )


@router.get("/differences/list", response_class=Response)
def list_of_changes(
    project: TheProject, old: Which, new: Which = "now", format: Literal["csv", "xlsx"] = "csv"
) -> Response:
    """A table to notify from, with a row for each person and change."""
    history = project.history
    first, second = _state(history, old).state.timetable, _state(history, new).state.timetable
    with TemporaryDirectory() as folder:
        path = Path(folder) / f"changes.{format}"
        change_list.write(changes(first, second), first, second, path)
        return attachment(path.read_bytes(), path.name, OF_TIMETABLE[format].media_type)


def _state(history: History, which: str) -> Step:
    """With its name for a sentence."""
    kind, _, name = which.partition(":")
    steps = {str(number): each for number, each in enumerate(history.done)}
    if which == "now":
        return Step("the present state", history.state)
    if which == "opened":
        return Step("the timetable as opened", history.done[0].state)
    if kind == "version" and name in history.versions:
        return Step(f"version '{name}'", history.versions[name].state)
    if kind == "step" and name in steps:
        return Step(f"step {name}", steps[name].state)
    if kind in ("version", "step"):
        raise NotFoundError(f"There is no {kind} '{name}'.")
    raise InputError(f"{which!r} names no state", fix=f"Write {_WHICH}.")


def _are_alike(first: State, second: State) -> bool:
    one, other = ((s.pins, s.timetable.placements, s.problem.constraints) for s in (first, second))
    return one == other


def _whom(people: People) -> dict[str, list[str]]:
    return {name: sorted(ids) for name, ids in people._asdict().items()}


def _rule_differences(old: State, new: State) -> list[RuleDifference]:
    """A rule that went and one that came are one altered rule if only their numbers differ."""

    def described(rule: Constraint | None) -> str | None:
        return with_strength(rule, new.problem) if rule else None

    def identity(rule: Constraint) -> object:
        return type(rule), rule.name, [each for each in vars(rule).values() if isinstance(each, frozenset)]

    before, after = Counter(old.problem.constraints), Counter(new.problem.constraints)
    came, found = list((after - before).elements()), []
    for rule in (before - after).elements():
        alike = [each for each in came if identity(each) == identity(rule)]
        twin = min(alike, key=lambda each: each.meaning != rule.meaning, default=None)
        if twin:
            came.remove(twin)
        found.append(RuleDifference(name=rule.name, before=described(rule), after=described(twin)))
    return found + [RuleDifference(name=each.name, before=None, after=described(each)) for each in came]
