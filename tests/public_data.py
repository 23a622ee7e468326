"""Where the tests find the public instances, which are not part of the project."""

import csv
import os
from pathlib import Path

import pytest

DATA = Path(os.environ.get("HORARIUM_DATA", Path(__file__).parents[2] / "shared" / "data"))

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="no public data: set HORARIUM_DATA to its folder")


def expected_rows(*families):
    """The published timetables in these folders, with their costs."""
    if not DATA.is_dir():
        return []
    rows = csv.DictReader((DATA / "expected.csv").read_text(encoding="utf-8").splitlines())
    return [row for row in rows if row["problem"].partition("/")[0] in families]
