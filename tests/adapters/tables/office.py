"""A small synthetic office: its tables as text, and ways to save them."""

import csv
import io

from openpyxl import Workbook

from horarium.adapters import read
from horarium.adapters.tables.schema import RULES

TABLES = {
    "enrolments": "student,exam\n007,MA/1\n007,MA/2\n008,MA/1\nZoé,FR1\nZoé,010\n",
    "exams": (
        "exam,title,duration,department\n"
        'MA/1,"Sums, I",1:30,MA\nMA/2,Sums II,2:00,MA\nFR1,Français élémentaire,1:00,FR\n010,=1+1,3:00,FR\n'
    ),
    # Thursday 14 January to Saturday, and Monday 18.
    "periods": (
        "date,start,duration\n2027-01-14,09:00,3:00\n2027-01-14,14:00,2:00\n2027-01-15,09:00,3:00\n"
        "2027-01-15,14:00,2:00\n2027-01-15,17:30,2:00\n2027-01-16,09:00,3:00\n2027-01-18,09:00,3:00\n"
    ),
    "rooms": "room,capacity,building\nHall,1200,Main\nRoom 1,2,Main\nGym,50,Sports\n",
}


def save_folder(tmp_path, encoding="utf-8", **changes):
    """The office's tables with these in their place. None leaves one out."""
    folder = tmp_path / f"office{len(list(tmp_path.iterdir()))}"
    folder.mkdir()
    for name, text in (TABLES | changes).items():
        if text is not None:
            (folder / f"{name}.csv").write_bytes(text.encode(encoding))
    return folder


def workbook_of(**changes):
    book = Workbook()
    for name, text in (TABLES | changes).items():
        sheet = book.create_sheet(name)
        for row in csv.reader(io.StringIO(text)):
            sheet.append(row)
        for cell in (cell for row in sheet for cell in row):
            cell.data_type = "s"
    return book


def rules_text(*rows):
    """Each row is a dict by column, in which an underscore stands for a blank."""
    buffer = io.StringIO()
    writer = csv.DictWriter(buffer, list(RULES.columns))
    writer.writeheader()
    writer.writerows({name.replace("_", " "): value for name, value in row.items()} for row in rows)
    return buffer.getvalue()


def stated(tmp_path, *rows):
    """The constraints that these rows make, without any default."""
    return read(save_folder(tmp_path, rules=rules_text({"rule": "no defaults"}, *rows))).constraints
