"""File names for ids, which may hold anything."""

import hashlib
import re
import unicodedata

from horarium.reports.editions import Schedule

_MOST_LETTERS = 32


def file_stem(id_: str) -> str:
    """Safe on every file system, and the same whatever other ids there are.

    The digest tells apart ids that differ only in case or punctuation, and keeps CON from being a device.
    """
    plain = unicodedata.normalize("NFKD", id_).encode("ascii", "ignore").decode().lower()
    words = re.sub(r"[^a-z0-9]+", "-", plain)[:_MOST_LETTERS].strip("-")
    return f"{words or 'id'}-{hashlib.sha256(id_.encode()).hexdigest()[:12]}"


def calendar_path(schedule: Schedule) -> str:
    return f"calendars/{schedule.kinds}/{file_stem(schedule.owner.id)}.ics"


def page_path(schedule: Schedule) -> str:
    return f"{schedule.kinds}/{file_stem(schedule.owner.id)}.html"


def seat_list_path(room: Schedule) -> str:
    return f"seat-lists/{file_stem(room.owner.id)}.html"
