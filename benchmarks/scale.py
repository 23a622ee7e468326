"""Load and solve a large synthetic session from CSV, and load ten copies of Nottingham beside one."""

import argparse
import csv
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import horarium
from benchmarks.commands import measure
from benchmarks.markdown import markdown_table
from horarium.adapters.synthetic.session import session

_ID_COLUMNS = {"student", "exam", "room"}


def write_large_session(folder: Path) -> None:
    """Only the four tables that an office exports, so that the default rules apply."""
    horarium.write(session(exams=2458, students=94_502, enrolments=548_243), folder)
    for table in folder.iterdir():
        if table.stem not in {"enrolments", "exams", "periods", "rooms"}:
            table.unlink()


def write_copies(source: Path, folder: Path, copies: int) -> None:
    """Each copy has exams, students and rooms of its own, in the same periods."""
    folder.mkdir()
    for table in source.glob("*.csv"):
        with table.open(newline="") as file:
            rows = list(csv.DictReader(file))
        with (folder / table.name).open("w", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            for copy in range(copies if _ID_COLUMNS & rows[0].keys() else 1):
                writer.writerows(
                    row | {key: f"{row[key]}-{copy}" for key in _ID_COLUMNS & row.keys()} for row in rows
                )


def load(folder: Path) -> list[str]:
    """Seconds, and the growth of peak memory, with the imports left out of both."""
    read = horarium.read
    memory, started = _peak_megabytes(), time.monotonic()
    read(folder)
    return [f"{time.monotonic() - started:.2f}", f"{_peak_megabytes() - memory:,.0f}", ""]


def _peak_megabytes() -> float:
    """Linux's own figure, as ru_maxrss starts from the parent's."""
    (line,) = (
        each for each in Path("/proc/self/status").read_text().splitlines() if each.startswith("VmHWM")
    )
    return int(line.split()[1]) / 1024


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scale", description=__doc__)
    parser.add_argument("nottingham", type=Path, help="the folder of Nottingham's four tables")
    nottingham = parser.parse_args().nottingham
    with (
        tempfile.TemporaryDirectory() as name,
        ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh,
    ):
        out = Path(name)
        fresh.submit(write_large_session, out / "large").result()
        rows = [["load 548,243 enrolments", *fresh.submit(load, out / "large").result()]]
        for copies in (1, 10):
            write_copies(nottingham, out / str(copies), copies)
            rows.append([f"load Nottingham x {copies}", *fresh.submit(load, out / str(copies)).result()])
        measure("solve", nottingham, "--iterations", "0", cache=out / "cache")
        for title, problem in (("Nottingham", nottingham), ("548,243 enrolments", out / "large")):
            measured = measure(
                "solve", problem, "--time", "30", "-o", out / "timetable.csv", cache=out / "cache"
            )
            rows.append([f"`solve --time 30` on {title}", *measured])
    print(markdown_table(["work", "seconds", "peak MB", "status"], rows))


if __name__ == "__main__":
    main()
