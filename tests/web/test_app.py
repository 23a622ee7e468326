import re
from pathlib import Path

from horarium.web.api.context import PROBLEM

DOCS = Path(__file__).parents[2] / "docs"


def test_the_manual_names_every_route(app):
    manual = "".join((DOCS / name).read_text(encoding="utf-8") for name in ("api.md", "server.md"))
    routes = {path.removeprefix(PROBLEM).partition("/{")[0] for path in app.openapi()["paths"]} - {""}

    assert [each for each in routes if not re.search(rf"[` ]{each}(?![\w-])", manual)] == []
