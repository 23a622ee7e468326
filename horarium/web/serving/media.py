"""Choosing a media type by a request's Accept header."""

import re
from collections.abc import Sequence

_QUALITY = re.compile(r";\s*q\s*=\s*(\d(?:\.\d*)?|\.\d+)")


def best_match(accept: str, offered: Sequence[str]) -> str | None:
    """The most specific range gives a type its quality. Of equals, one that is named wins, then the first."""
    ranges = {}
    for entry in (accept.strip() or "*/*").lower().split(","):
        quality = _QUALITY.search(entry)
        ranges[entry.partition(";")[0].strip()] = float(quality[1]) if quality else 1.0

    def rank(media_type: str) -> tuple[float, bool]:
        patterns = media_type, f"{media_type.partition('/')[0]}/*", "*/*"
        return next((ranges[each] for each in patterns if each in ranges), 0), media_type in ranges

    best = max(offered, key=rank)
    return best if rank(best)[0] else None
