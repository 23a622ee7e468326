"""A small synthetic faculty: its tables as text, and ways to read them."""

import csv
import io
from pathlib import Path

import pytest

from horarium.adapters import read
from horarium.adapters.tables.teaching.schema import RULES
from horarium.errors import InputError

EXAMPLE = Path(__file__).parents[4] / "examples" / "faculty"
# Without a periods table, the week has hours from nine to five.
TABLES = {
    "courses": (
        "course,department,groups,lecturers,lectures,tutorials,practicals,lab length,lab features\n"
        "A,MA,G,X,3,1,1,2,lab\nB,PH,H,Y,2,,,,\nC,PH,H,X,1,,,,\nD,,,Z,2,,,,\n"
    ),
    "groups": "group,size\nG,20\nH,10\n",
    "rooms": "room,seats,features,campus\nHall,50,,City\nLab,20,lab,City\nBarn,15,,Park\n",
}


def save(tmp_path, tables, encoding="utf-8"):
    folder = tmp_path / f"faculty{len(list(tmp_path.iterdir()))}"
    folder.mkdir()
    for name, text in tables.items():
        (folder / f"{name}.csv").write_bytes(text.encode(encoding))
    return folder


def of(tmp_path, **tables):
    """The problem of these tables alone."""
    return read(save(tmp_path, tables))


def with_rules(tmp_path, *rows, **tables):
    """Each row is a dict by column, in which an underscore stands for a blank."""
    buffer = io.StringIO()
    writer = csv.DictWriter(buffer, list(RULES.columns))
    writer.writeheader()
    writer.writerows({name.replace("_", " "): value for name, value in row.items()} for row in rows)
    return of(tmp_path, **TABLES | tables, rules=buffer.getvalue())


def stated(tmp_path, *rows, **tables):
    """The constraints that these rows and tables make, without any default."""
    return with_rules(tmp_path, {"rule": "no defaults"}, *rows, **tables).constraints


def refusal(make, *arguments, **tables):
    with pytest.raises(InputError) as caught:
        make(*arguments, **tables)
    return str(caught.value)


def ids(text):
    return frozenset(text.split(", "))
