"""One problem from several files: the problem, and each department's wishes or its own whole problem."""

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from horarium.adapters import rdf_files, rdf_wishes
from horarium.adapters.reading import read, read_without
from horarium.adapters.tables.reading import read_department_file
from horarium.adapters.text import Source, read_source
from horarium.ontology.constraints import Constraint
from horarium.ontology.exchange.departments import join_departments
from horarium.ontology.problem import Problem


def read_together(
    paths: Sequence[str | PathLike[str]], *, periods: int | None = None, formulation: str | None = None
) -> tuple[Problem, tuple[str, ...]]:
    """The problem, and sentences on where the files contradict each other.

    The first file is a problem. The files are taken in the order of their names, so theirs decides nothing.
    """
    first, *others = map(Path, paths)
    further = {path.resolve(): path for path in others if path.resolve() != first.resolve()}
    problems, wish_files = {first: read_without(first, others, periods, formulation)}, []
    for source in map(read_source, sorted(further.values(), key=_canonical)):
        if rdf_files.recognises(source) and rdf_wishes.is_whole_problem(source):
            problems[source.path] = read(source.path)
        else:
            wish_files.append(source)
    problem, contradictions = problems[first], tuple[str, ...]()
    if len(problems) > 1:
        merger = join_departments(_by_name(problems))
        problem, contradictions = merger.problem, merger.contradictions
    wishes = [wish for source in wish_files for wish in _wishes_in(source, problem)]
    return replace(problem, constraints=(*problem.constraints, *wishes)), contradictions


def _canonical(path: Path) -> tuple[str, Path]:
    return path.name, path.resolve()


def _by_name(problems: dict[Path, Problem]) -> dict[str, Problem]:
    are_distinct = len({path.stem for path in problems}) == len(problems)
    ordered = sorted(problems, key=_canonical)
    return {path.stem if are_distinct else str(path): problems[path] for path in ordered}


def _wishes_in(source: Source, problem: Problem) -> list[Constraint]:
    reader = rdf_wishes.read if rdf_files.recognises(source) else read_department_file
    return reader(source, problem)
