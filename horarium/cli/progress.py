"""The live line that a search shows on a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import rich.progress
from rich.console import Console

from horarium.cli.terminal import figure, note
from horarium.solvers.progress import Progress

COMPILING = "Compiling the search engine. This happens once, and takes up to a minute."


@contextmanager
def progress_line() -> Iterator[Callable[[Progress], None]]:
    """Gives the callback for a solver. Away from a terminal it tells of compiling and of nothing else."""
    display = rich.progress.Progress(
        rich.progress.SpinnerColumn(),
        rich.progress.TextColumn("{task.description:<9}"),
        rich.progress.BarColumn(bar_width=24),
        rich.progress.TaskProgressColumn(),
        rich.progress.TimeElapsedColumn(),
        rich.progress.TextColumn("{task.fields[state]}"),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        refresh_per_second=5,
    )
    task = display.add_task("preparing", total=1, state="")

    def show(progress: Progress) -> None:
        if progress.phase == "compiling":
            note(COMPILING)
        display.update(task, description=progress.phase, completed=progress.fraction, state=_state(progress))

    if sys.stderr.isatty():
        with display:
            yield show
    else:
        yield show


def _state(progress: Progress) -> str:
    unplaced = [f"{progress.unplaced:,} unplaced"] if progress.unplaced else []
    cost = [] if progress.cost is None else [f"cost {figure(progress.cost)}"]
    return ", ".join(unplaced + cost)
