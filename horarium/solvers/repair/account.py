"""What a repair did."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from horarium.ontology.changes import Change, changes, vanished
from horarium.ontology.timetable import Timetable
from horarium.solvers.repair.damage import Damage


@dataclass(frozen=True)
class Repair:
    changes: tuple[Change, ...]
    fewest: int
    """No repair moves fewer activities than this. One that moves so few may not exist."""
    lost_pins: Mapping[str, list[str]]
    """The pinned activities that are left unplaced, each with sentences that say why."""
    vanished: Mapping[str, list[str]]
    """The activities, periods and rooms of the old timetable that the problem lacks, by their noun."""

    @property
    def moved(self) -> int:
        """How many activities have left their period or rooms, those that have lost their place included."""
        return sum(change.displaces for change in self.changes)


def account(damage: Damage, timetable: Timetable) -> Repair:
    lost = {id_: damage.why_not(id_, timetable) for id_ in timetable.unplaced if id_ in damage.pinned}
    found = tuple(changes(damage.old, timetable))
    return Repair(found, damage.fewest, lost, vanished(damage.old, damage.problem))


def as_before(damage: Damage, found: Timetable) -> Timetable:
    """With the old placement itself wherever nothing has changed, so that its roles and names live on."""
    old = damage.carried.placement_of
    placements = (
        old[each.activity] if each.activity in old and old[each.activity].place == each.place else each
        for each in found.placements
    )
    return replace(damage.carried, placements=tuple(placements))
