"""Write the tables of a synthetic court: magistrates in three groups, and four weeks of sessions.

No roster is planted, so some sessions may be impossible to cover.
"""

import argparse
import csv
import datetime
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

MONDAY = datetime.date(2027, 3, 1)
SPECIALITIES = ("fraud", "youth", "extradition")
_HALF_DAYS = (("09:00", "13:00"), ("13:30", "17:30"))
_WHOLE_DAY = ("09:00", "17:00")
_TEAM = "chair, senior, junior"
_RANKS = ("chair, senior, single",) * 7 + ("senior, junior, single",) * 7 + ("junior",) * 6
_SITTING_HOURS = (20,) * 10 + (16,) * 5 + (12,) * 4 + (8,)


def write_court(
    folder: Path, magistrates: int = 60, sessions: int = 80, weeks: int = 4, seed: int = 0
) -> None:
    """So many sessions a week."""
    chance = random.Random(seed)
    ids = [f"M{n + 1:02}" for n in range(magistrates)]
    tables: dict[str, list[Sequence[object]]] = {
        "staff": list(_staff(ids, chance)),
        "sessions": list(_sessions(ids, sessions, weeks, chance)),
        "unavailable": list(_absences(ids, weeks, chance)),
        "settings": [("setting", "value"), ("title", "Synthetic court")],
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)


def _staff(ids: list[str], chance: random.Random) -> Iterator[Sequence[object]]:
    yield "staff", "group", "skills", "specialities", "hours"
    for n, id_ in enumerate(ids):
        rank = _RANKS[n * len(_RANKS) // len(ids)]
        own = ", ".join(each for each in SPECIALITIES if chance.random() < 0.4)
        yield id_, "ABC"[n % 3], rank, own, chance.choice(_SITTING_HOURS)


def _sessions(ids: list[str], number: int, weeks: int, chance: random.Random) -> Iterator[Sequence[object]]:
    yield "session", "date", "last date", "start", "end", "speciality", "roles", "keep off"
    for week in range(weeks):
        for n in range(number):
            is_team, is_long = n % 3 == 0, n % 27 == 0
            first = 5 * week + n % 5
            last = min(first + chance.randint(1, 3), 5 * weeks - 1) if is_long else first
            times = (
                _WHOLE_DAY if is_team and not is_long and chance.random() < 0.7 else chance.choice(_HALF_DAYS)
            )
            yield (
                f"S{week * number + n + 1:03}",
                _date(first),
                _date(last) if last > first else "",
                *times,
                chance.choice(SPECIALITIES) if chance.random() < 0.25 else "",
                _TEAM if is_team else "single",
                chance.choice(ids) if chance.random() < 0.05 else "",
            )


def _absences(ids: list[str], weeks: int, chance: random.Random) -> Iterator[Sequence[object]]:
    yield "staff", "date", "last date", "days", "reason"
    for id_ in ids:
        if chance.random() < 0.4:
            first = chance.randrange(5 * weeks)
            yield id_, _date(first), _date(first + chance.randint(1, 7)), "", "leave"
        if chance.random() < 0.4:
            yield id_, "", "", chance.choice(["Mon", "Wed", "Fri"]), "day off"


def _date(working_day: int) -> datetime.date:
    return MONDAY + datetime.timedelta(weeks=working_day // 5, days=working_day % 5)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m examples.synthetic_court", description=__doc__)
    parser.add_argument("folder", type=Path)
    for name, default in ("magistrates", 60), ("sessions", 80), ("weeks", 4), ("seed", 0):
        parser.add_argument(f"--{name}", type=int, default=default, help="(default: %(default)s)")
    write_court(**vars(parser.parse_args()))


if __name__ == "__main__":
    main()
