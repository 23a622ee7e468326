"""Who made a timetable, for the formats that ask."""

from typing import NamedTuple


class Credits(NamedTuple):
    author: str = ""
    institution: str = ""
    country: str = ""
