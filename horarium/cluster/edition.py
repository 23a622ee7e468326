"""Which Horarium this is. A cluster gives the results of a local run only if its workers have the same."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path


@cache
def edition() -> str:
    digest = hashlib.sha256()
    for source in sorted((Path(__file__).parents[1] / "solvers" / "engine").glob("*.py")):
        # As text, so that the line endings of a checkout make no difference.
        digest.update(source.read_text("utf-8").encode())
    return f"{version('horarium')} (engine {digest.hexdigest()[:8]})"
