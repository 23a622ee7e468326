"""A synthetic week in which classes have their times first, and people then take only what they can attend.

So a timetable is known to exist. A time is a bit mask over kinds of week, days and hours.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri")
FIRST_HOUR = 8
OPEN_HOURS = (10, 10, 7, 10, 8)
"""Of each day. Wednesday's last three are for sport."""
MOST_PERIODS_A_DAY = 7
# Each quarter has its odd and its even weeks, which makes eight kinds.
_QUARTERS = {"Semester 1": (0, 1), "Semester 2": (2, 3)} | {f"Quarter {n + 1}": (n,) for n in range(4)}
_PARITIES = {"": (0, 1), "odd": (0,), "even": (1,)}
_BITS_A_DAY = 12
_WHOLE_DAY = (1 << _BITS_A_DAY) - 1
_NOONS = sum(1 << (_BITS_A_DAY * day + 12 - FIRST_HOUR) for day in range(8 * len(DAYS)))


@dataclass(frozen=True)
class Time:
    term: str
    parity: str
    day: int
    slot: int
    length: int

    @property
    def period(self) -> str:
        return f"{DAYS[self.day]} {FIRST_HOUR + self.slot:02}:00"

    @cached_property
    def day_starts(self) -> list[int]:
        """The first bit of its day, in each kind of week that it runs in."""
        kinds = (2 * quarter + half for quarter in _QUARTERS[self.term] for half in _PARITIES[self.parity])
        return [_BITS_A_DAY * (len(DAYS) * kind + self.day) for kind in kinds]

    @cached_property
    def mask(self) -> int:
        return sum(((1 << self.length) - 1) << (start + self.slot) for start in self.day_starts)


def times(term: str, parity: str, length: int) -> Iterator[Time]:
    for day, hours in enumerate(OPEN_HOURS):
        yield from (Time(term, parity, day, slot, length) for slot in range(hours - length + 1))


@dataclass
class Diary:
    """Somebody's week. It has no clash, an hour for lunch, time to travel and no overlong day."""

    busy: int = 0
    on_campus: defaultdict[str, int] = field(default_factory=lambda: defaultdict(int))
    days: frozenset[int] = frozenset()

    def fits(self, time: Time, campus: str) -> bool:
        after, elsewhere = self.busy | time.mask, self.busy & ~self.on_campus[campus]
        if self.busy & time.mask or elsewhere & (time.mask << 1 | time.mask >> 1):
            return False
        loads = ((after >> start & _WHOLE_DAY).bit_count() for start in time.day_starts)
        return not after & after >> 1 & _NOONS and max(loads) <= MOST_PERIODS_A_DAY

    def add(self, time: Time, campus: str) -> None:
        self.busy |= time.mask
        self.on_campus[campus] |= time.mask
        self.days |= {time.day}
