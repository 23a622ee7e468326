"""Which Horarium this is. A cluster gives the results of a local run only if its workers have the same."""

import hashlib
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path


@cache
def edition() -> str:
    """With the Python's version, since tasks may travel as its bytecode."""
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return f"{version('horarium')} (source {source_digest(Path(__file__).parents[1])}, Python {python})"


def source_digest(package: Path) -> str:
    digest = hashlib.sha256()
    for name in sorted(each.relative_to(package).as_posix() for each in package.rglob("[!.]*.py")):
        # As text, so that the line endings of a checkout make no difference.
        digest.update(f"{name}\0{(package / name).read_text('utf-8')}\0".encode())
    return digest.hexdigest()[:8]
