"""Files to and from the model."""

from os import PathLike

from horarium.adapters.itc2007_exam import reading as itc2007_exam
from horarium.adapters.itc2007_exam import sections
from horarium.adapters.text import read_source
from horarium.adapters.toronto import reading as toronto
from horarium.ontology.problem import Problem


def read(path: str | PathLike[str], *, periods: int | None = None) -> Problem:
    source = read_source(path)
    return (itc2007_exam if sections.recognises(source) else toronto).read(source, periods)
