"""What a way of searching is."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import ClassVar

from horarium.errors import HorariumError
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.run import Run


class MethodError(HorariumError):
    """Another package's method raised an exception."""


@dataclass(frozen=True)
class Method:
    """Subclasses override `build`, `improve` or both. Their docstring's first line says what they do."""

    is_race: ClassVar[bool] = False
    """Whether the first worker to be feasible ends the search."""
    is_alone: ClassVar[bool] = False
    """Whether it runs once, with all the threads, and not once on each."""

    def build(self, run: Run) -> None:
        """Make a first timetable."""
        run.colour()

    def improve(self, run: Run) -> None:
        """Lower the cost of the run's timetable, until `run.is_over` or nothing more can be done."""

    @classmethod
    def improves(cls) -> bool:
        return cls.improve is not Method.improve

    def search(self, run: Run) -> None:
        if run.is_empty or not self.improves():
            self.build(run)
        else:
            run.colour()
        self.improve(run)

    def chosen_for(self, problem: Problem, seconds: float | None) -> str | None:
        """The method to run in its place, if it only picks one."""
        return None

    def prepare(self, lowered: Lowered) -> None:
        """Before the clock starts: refuse what it cannot honour, and compile its kernels."""

    def finish(self, lowered: Lowered, best: Timetable) -> Timetable:
        """After the search, on the best of all workers."""
        return best


def is_added(method: Method) -> bool:
    """Whether it is another package's."""
    return not type(method).__module__.startswith(f"{__package__}.")


@contextmanager
def running(method: Method) -> Iterator[None]:
    """A fault in another package's method is that package's to mend, and no bug of Horarium's."""
    try:
        yield
    except Exception as error:
        if isinstance(error, HorariumError) or not is_added(method):
            raise
        name = f"{type(method).__module__}.{type(method).__qualname__}"
        raise MethodError(f"The method {name} failed ({type(error).__name__}: {error}).") from error
