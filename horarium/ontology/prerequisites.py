"""The network of prerequisites among a problem's activities, and the layers that it falls into."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from horarium.errors import InputError
from horarium.ontology.entities import Activity


class PrerequisiteCycleError(InputError):
    def __init__(self, cycle: list[str]) -> None:
        """Each activity of the cycle needs the next, and the last needs the first."""
        first, *others = cycle
        chain = ", which needs ".join([*others, first]) if others else "itself"
        cause = f"the prerequisites form a cycle: {first} needs {chain}"
        super().__init__(cause, fix="Take one out. Courses that are taken together are not prerequisites.")
        self.cycle = cycle


def has_network(activities: Iterable[Activity]) -> bool:
    return any(each.prerequisites or each.layer for each in activities)


def layers(activities: Collection[Activity]) -> dict[str, int]:
    """An activity that states no layer is one above its highest prerequisite, or in layer 1."""
    stated = {each.id: each.layer for each in activities}
    needs = {each.id: sorted(each.prerequisites & stated.keys()) for each in activities}
    layer: dict[str, int] = {}
    for id_ in _prerequisites_first(needs):
        layer[id_] = stated[id_] or 1 + max((layer[each] for each in needs[id_]), default=0)
    return layer


def kept_in_their_layers(activities: Collection[Activity], kept: Collection[str]) -> tuple[Activity, ...]:
    """Some of them. One that loses a prerequisite states its layer, so that no closeness changes."""
    layer = layers(activities) if has_network(activities) else {}

    def cut(activity: Activity) -> Activity:
        left = frozenset(each for each in activity.prerequisites if each in kept)
        if left == activity.prerequisites:
            return activity
        return replace(activity, prerequisites=left, layer=layer[activity.id])

    return tuple(cut(each) for each in activities if each.id in kept)


def _prerequisites_first(needs: Mapping[str, list[str]]) -> list[str]:
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        # graphlib gives each before the one that needs it, and the first again at the end.
        raise PrerequisiteCycleError(error.args[1][:0:-1]) from None
