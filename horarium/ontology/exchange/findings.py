"""What a merge has to tell its user."""

from dataclasses import dataclass, field


@dataclass
class Findings:
    """Each is a sentence or two."""

    contradictions: list[str] = field(default_factory=list)
    """Where the problems disagree, and what was chosen."""
    changes: list[str] = field(default_factory=list)
    """Rules that were added or restated, or that no longer mean quite what they did."""
    renamed: list[str] = field(default_factory=list)
