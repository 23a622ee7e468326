"""What is wrong with uploaded files, by place, and in words that suit a page and name no scratch folder."""

import os
import re
from pathlib import Path
from typing import Literal, Self

from pydantic import BaseModel, Field

from horarium.adapters.tables.cells import TableErrors
from horarium.errors import HorariumError, InputError, Location, NoPeriodsError

_MOST_CELLS, _MOST_FAULTS = 50, 500
_WORDS_FOR_OPTIONS = {
    "--periods N": "the number of periods",
    "--periods": "the number of periods",
    "--formulation": "the formulation",
    "Give --drop-names to write it": "Ask for it",
    "--timezone": "timezone",
    "The workbook that `horarium init` writes": "The start page's workbook for exams",
    "The workbook that `horarium init --courses` writes": "The start page's workbook for teaching",
}
_OPTION = re.compile("|".join(_WORDS_FOR_OPTIONS))


def reworded(text: str, *folders: Path) -> str:
    """Without these folders, the innermost first, and without the command line's options."""
    for folder in folders:
        text = text.replace(f"{folder}{os.sep}", "")
    return _OPTION.sub(lambda option: _WORDS_FOR_OPTIONS[option[0]], text)


class Fault(BaseModel):
    file: str = ""
    sheet: str = ""
    cells: list[str] = Field(
        default=[], description=f"Such as B7: the first {_MOST_CELLS} that have this fault"
    )
    cell_count: int = 0
    line: int | None = None
    cause: str
    fix: str = ""

    @classmethod
    def of(cls, error: HorariumError, folders: tuple[Path, ...]) -> Self:
        if not isinstance(error, InputError):
            return cls(cause=reworded(str(error), *folders))
        place = error.path if isinstance(error.path, Location) else Location(str(error.path or ""))
        return cls(
            file=Path(place.file).name,
            sheet=place.sheet,
            cells=list(place.cells[:_MOST_CELLS]),
            cell_count=len(place.cells),
            line=error.line,
            cause=reworded(error.cause, *folders),
            fix=reworded(error.fix, *folders),
        )


class Unreadable(BaseModel):
    message: str
    faults: list[Fault] = Field(description=f"The first {_MOST_FAULTS}")
    fault_count: int
    notes: list[str]
    needs: Literal["periods"] | None = Field(description="A parameter to send the same files again with")

    @classmethod
    def of(cls, error: HorariumError, notes: list[str], folders: tuple[Path, ...]) -> Self:
        errors: list[HorariumError] = [*error.errors] if isinstance(error, TableErrors) else [error]
        return cls(
            message="\n".join(reworded(str(error), *folders).splitlines()[: _MOST_FAULTS + 1]),
            faults=[Fault.of(each, folders) for each in errors[:_MOST_FAULTS]],
            fault_count=len(errors),
            notes=[reworded(each, *folders) for each in notes],
            needs="periods" if any(isinstance(each, NoPeriodsError) for each in errors) else None,
        )
