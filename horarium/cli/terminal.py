"""Printing. Text from users' files is only ever text: never markup, never a terminal's escape sequence."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import RenderableType

# Control characters, and the marks that reverse the direction of the text after them.
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
# Rich lays out a few thousand rows a second. Longer tables are padded plainly.
MOST_ROWS_TO_LAY_OUT = 1000
# Output for a file or a pipe is not wrapped.
UNLIMITED_WIDTH = 100_000

Number = int | float | Decimal | Fraction


def printable(text: str) -> str:
    return UNPRINTABLE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def figure(number: Number) -> str:
    """'12,500', or '2.75'."""
    return f"{int(number):,}" if number == int(number) else f"{float(number):,.6f}".rstrip("0").rstrip(".")


def note(text: str) -> None:
    """Tell the user something on standard error, where it does not mix with results."""
    print(*map(printable, text.split("\n")), sep="\n", file=sys.stderr, flush=True)


def say(text: str = "", style: str = "") -> None:
    if style:
        from rich.text import Text

        _show(Text(printable(text), style=style))
    else:
        print(printable(text))


def heading(text: str) -> None:
    say()
    say(text, "bold")


def print_remainder(hidden: int) -> None:
    if hidden:
        say(f"... and {hidden:,} more. `horarium check --all` lists every one.", "dim")


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2))


def print_table(columns: Sequence[str], rows: Sequence[Sequence[object]], total: Sequence[str] = ()) -> None:
    """Columns of numbers are set flush right, and None is an empty cell."""
    numeric = [_is_numeric([row[index] for row in rows]) for index in range(len(columns))]
    cells = [[_cell(value) for value in row] for row in rows]
    if len(cells) > MOST_ROWS_TO_LAY_OUT:
        _print_padded([columns, *cells, *([total] if total else [])], numeric)
    else:
        _show(_laid_out(columns, cells, numeric, total))


def _is_numeric(values: list[object]) -> bool:
    return all(value is None or isinstance(value, Number) for value in values)


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | Fraction):
        return figure(value)
    return "" if value is None else printable(str(value))


def _laid_out(
    columns: Sequence[str], cells: list[list[str]], numeric: list[bool], total: Sequence[str]
) -> RenderableType:
    from rich import box
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE, show_edge=False, pad_edge=False, show_footer=bool(total))
    for index, name in enumerate(columns):
        footer = Text(total[index] if total else "")
        table.add_column(Text(name), footer, justify="right" if numeric[index] else "left", overflow="fold")
    for row in cells:
        table.add_row(*map(Text, row))
    return table


def _print_padded(rows: list[Sequence[str]], numeric: list[bool]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        padded = zip(row, widths, numeric, strict=True)
        line = "   ".join(text.rjust(width) if right else text.ljust(width) for text, width, right in padded)
        print(line.rstrip())


def _show(renderable: RenderableType) -> None:
    from rich.console import Console

    console = Console(width=None if sys.stdout.isatty() else UNLIMITED_WIDTH)
    # Left to write for itself, Rich ends with status 1 on a broken pipe, and here that means "infeasible".
    with console.capture() as captured:
        console.print(renderable)
    print(*(line.rstrip() for line in captured.get().splitlines()), sep="\n")
