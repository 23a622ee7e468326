"""The workbook that `horarium init` writes."""

from collections.abc import Sequence
from pathlib import Path

from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from horarium.adapters import workbook
from horarium.adapters.tables import sample
from horarium.adapters.tables.finding import GUIDE
from horarium.adapters.tables.rule import Rule
from horarium.adapters.tables.rule_writing import Cells
from horarium.adapters.tables.rulebook import RULE_NAMED, RULES
from horarium.adapters.tables.schema import SESSION, Schema
from horarium.adapters.tables.teaching import rulebook as teaching_rules
from horarium.adapters.tables.teaching import sample as teaching_sample
from horarium.adapters.tables.teaching.schema import FACULTY
from horarium.adapters.tables.writing import grid

_READ_ME = "read me"
_NOTES = (
    ("topic", "what to know"),
    ("This workbook", "Its data is synthetic. Replace it with your own, and keep the sheets' names."),
    ("To solve it", "Run: horarium solve THIS-FILE.xlsx -o timetable.xlsx"),
    ("enrolments", "A row for each student and exam. Paste your export: extra columns do no harm."),
    ("exams", "A duration is 90, 1:30 or 1.5h. Add a column staff for people who must not be double-booked."),
    ("No enrolments yet", "Empty that sheet, and give exams the columns prerequisites and expected size."),
    ("periods", "A row for each sitting. They are numbered from 1, unless you add a column period."),
    ("rooms", "Exams share a room up to its capacity, and are split only when needed."),
    ("rules", f"A row for each rule. The sheet '{GUIDE}' says which columns each one uses."),
    (
        "rules: exams",
        "Codes with commas between them, 'department MA', 'all except MA101', or blank for all.",
    ),
    (
        "rules: when",
        "Such as '2027-01-12', '2027-01-11 to 2027-01-15', 'before 2027-01-15' or 'Thursday pm'.",
    ),
    ("rules: rooms", "Names with commas between them, or 'building Main'."),
    ("rules: weight", "Blank or 'hard' must hold. A number is the cost of each breach. 'off' skips the row."),
    ("Defaults", "No clashes, exams that fit, and students' exams spread out, unless a rule says otherwise."),
)
_NOT_TEXT = (
    *("date", "first date", "last date", "capacity", "seats", "size", "number", "at least", "days"),
    *("lectures", "tutorials", "practicals", "a week", "every", "weight", "level"),
)
_ROWS_TO_PREPARE = 1000
_CHARACTERS_A_LINE, _POINTS_A_LINE = 80, 15


def starter_workbook(path: Path) -> bytes:
    rules = [{"rule": name, **RULE_NAMED[name].example} for name in sample.RULES_IN_USE]
    guide = [_explained(rule, rule.usage) for rule in RULES]
    return _workbook(path, SESSION, sample.tables() | {"rules": rules}, _NOTES, guide)


def courses_workbook(path: Path) -> bytes:
    guide = [_explained(rule, rule.own_usage) for rule in teaching_rules.RULES]
    return _workbook(path, FACULTY, teaching_sample.tables(), (*_NOTES[:3], *teaching_sample.NOTES), guide)


def _workbook(
    path: Path,
    schema: Schema,
    rows: dict[str, list[Cells]],
    notes: workbook.Rows,
    guide: Sequence[Sequence[str]],
) -> bytes:
    sheets = {each.name: grid(schema, each, rows[each.name]) for each in schema.layouts if each.name in rows}
    header = ("rule", "what it means", "columns (optional)", "example")
    book = workbook.build({_READ_ME: notes, **sheets, GUIDE: [header, *guide]}, path)
    _offer_rule_names(book["rules"], [name for name, *_ in guide])
    for name in _READ_ME, GUIDE:
        _set_as_prose(book[name])
    for name in sheets:
        _keep_new_text_as_text(book[name])
    for sheet in book.worksheets:
        _print_one_page_wide(sheet)
    return workbook.encode(book)


def example_text(rule: Rule) -> str:
    return "; ".join(f"{column}: {value}" for column, value in rule.example.items())


def _explained(rule: Rule, usage: str) -> tuple[str, ...]:
    return rule.name, rule.explanation, usage, example_text(rule)


def _offer_rule_names(sheet: Worksheet, rules: Sequence[str]) -> None:
    names = DataValidation(type="list", formula1=f"'{GUIDE}'!$A$2:$A${len(rules) + 1}", allow_blank=True)
    names.add(f"A2:A{_ROWS_TO_PREPARE}")
    sheet.add_data_validation(names)
    sheet.column_dimensions["A"].width = max(map(len, rules)) + 2


def _keep_new_text_as_text(sheet: Worksheet) -> None:
    """So that an id typed as 007 keeps its zeros, and a gap typed as 1-3 does not become a date."""
    for column, cell in enumerate(sheet[1], 1):
        if cell.value not in _NOT_TEXT:
            sheet.column_dimensions[get_column_letter(column)].number_format = "@"


def _print_one_page_wide(sheet: Worksheet) -> None:
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0
    sheet.page_setup.orientation = "landscape" if sheet.max_column > 3 else "portrait"
    sheet.print_title_rows = "1:1"


def _set_as_prose(sheet: Worksheet) -> None:
    sheet.sheet_properties.tabColor = "E0A030"
    sheet.column_dimensions["B"].width = _CHARACTERS_A_LINE
    for number, row in enumerate(sheet.iter_rows(min_row=2), 2):
        row[0].font = Font(workbook.FONT, 11, bold=True)
        for cell in row:
            cell.alignment = Alignment(wrap_text=True, vertical="top")
        widths = (sheet.column_dimensions[letter].width for letter in "ABCD")
        lines = max(
            len(str(cell.value or "")) // int(width) + 1 for cell, width in zip(row, widths, strict=False)
        )
        sheet.row_dimensions[number].height = _POINTS_A_LINE * lines + 4
