"""Telling what someone meant to type."""

import unicodedata
from collections.abc import Collection, Iterable
from difflib import get_close_matches

from horarium.wording import listing


def folded(text: str) -> str:
    """Without what differs between two typings: case, runs of blanks, how an accent is encoded."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def did_you_mean(text: str, choices: Iterable[str]) -> str:
    """A question to put before a fix, or '' if nothing is close."""
    spelling = {folded(choice): choice for choice in choices}
    close = get_close_matches(folded(text)[:100], spelling, n=1, cutoff=0.7)
    return f"Did you mean {spelling[close[0]]!r}? " if close else ""


def suggestion(word: str, known: Collection[str]) -> str:
    """The nearest of the known words, or else the first few."""
    return did_you_mean(word, known).strip() or f"The choices are {listing(known)}."
