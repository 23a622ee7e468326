"""Where the tests find the public instances, which are not part of the project."""

import os
from pathlib import Path

import pytest

DATA = Path(os.environ.get("HORARIUM_DATA", Path(__file__).parents[2] / "shared" / "data"))

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="no public data: set HORARIUM_DATA to its folder")
