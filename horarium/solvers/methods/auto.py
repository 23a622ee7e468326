"""Case-based selection: a method that did well on similar problems should do well on this one."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from horarium.errors import HorariumError, remark
from horarium.ontology.problem import Problem
from horarium.solvers.cases.case import Case, merged
from horarium.solvers.cases.choosing import NEIGHBOURS, Choice, choose
from horarium.solvers.cases.features import features_of
from horarium.solvers.cases.reading import read_cases, shipped_cases
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods import DEFAULT, method_of
from horarium.solvers.methods.method import Method
from horarium.solvers.methods.settings import setting
from horarium.wording import listing


@dataclass(frozen=True)
class Auto(Method):
    """Whichever method did best on the most similar problems in a case base."""

    cases: str = setting("", "a case base to consult beside the one that comes with Horarium")
    neighbours: int = setting(NEIGHBOURS, "how many of the nearest cases vote", least=1)

    @classmethod
    def improves(cls) -> bool:
        """As a rule. One who depends on that asks the method that it picks."""
        return True

    def chosen_for(self, problem: Problem, seconds: float | None) -> str:
        return self.chosen_with((), problem, seconds)

    def chosen_with(self, more: Iterable[Case], problem: Problem, seconds: float | None) -> str:
        # A shell does not expand a tilde after "cases=".
        named = read_cases(Path(self.cases).expanduser()) if self.cases else []
        cases, features = merged([*shipped_cases(), *named, *more]), features_of(problem)
        exists, lowered = cache(_exists), cache(lambda: Lowered(problem))
        refusing: set[str] = set()

        def is_usable(method: str) -> bool:
            return method not in refusing and exists(method)

        # Asking a method may compile it, so only a winner is asked.
        while True:
            choice = choose(cases, features, seconds, is_usable, self.neighbours)
            if choice.method == DEFAULT or _accepts(choice.method, lowered()):
                remark(_reason(choice, refusing))
                return choice.method
            refusing.add(choice.method)


def _exists(text: str) -> bool:
    """Whether it is installed, still takes these settings, and does not itself pick another."""
    try:
        return type(method_of(text)).chosen_for is Method.chosen_for
    except HorariumError:
        return False


def _accepts(text: str, lowered: Lowered) -> bool:
    try:
        method_of(text).prepare(lowered)
    except HorariumError:
        return False
    return True


def _reason(choice: Choice, refusing: set[str]) -> str:
    aside = (
        f" It passes over {listing(sorted(refusing))}, which would refuse the problem." if refusing else ""
    )
    if not choice.neighbours:
        return (
            f"auto picks the default, {DEFAULT}: no case compares methods on a like problem and time.{aside}"
        )
    names = (f"{each.case.title or 'untitled'} (distance {each.distance:.2f})" for each in choice.neighbours)
    cases = "cases" if choice.neighbours[1:] else "case"
    return f"auto picks {choice.method}, which did best in the nearest {cases}: {listing(names)}.{aside}"
