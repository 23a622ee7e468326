"""Which term stands for each class and field of the model, worked out from the type hints."""

import dataclasses
import types
import typing
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Annotated, Any, NamedTuple, get_args, get_origin

from pyoxigraph import Triple

from horarium.ontology.entities import IdIn, Individual, Reference
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.ontology.vocabulary import terms

WITHOUT_FIELD = {"position": int, "hard": bool}
"""Terms for what the model says by the order of a tuple, and by having no weight."""

_BOOKKEEPING = {"iri", "stated_in", "record", "other_triples"}


T = typing.TypeVar("T")


def _per_class(function: Callable[[type[Individual]], T]) -> Callable[[type[Individual]], T]:
    """functools.cache, whose own signature takes the class of a frozen dataclass for unhashable."""
    return typing.cast(Callable[[type[Individual]], T], cache(function))


class Slot(NamedTuple):
    """A field of a dataclass, as RDF sees it."""

    field: str
    term: str
    kind: typing.Literal["value", "reference", "parts", "problem"]
    type: Any
    """The type of one value or part."""
    collection: str | None
    """Where a reference's id is looked up, or None if it may be in any collection."""
    many: bool
    default: Any

    @property
    def required(self) -> bool:
        return self.default is dataclasses.MISSING


@_per_class
def slots(cls: type[Individual]) -> Mapping[str, Slot]:
    """The fields of a class, by term."""
    hints = typing.get_type_hints(cls, localns={"Triple": Triple}, include_extras=True)
    fields = (field for field in dataclasses.fields(cls) if field.name not in _BOOKKEEPING)
    return {slot.term: slot for slot in (_slot(field, hints[field.name]) for field in fields)}


def model_classes() -> dict[str, type[Individual]]:
    """The model's classes that the ontology has a term for, by name."""
    return {cls.__name__: cls for cls in descendants(Individual) if cls.__name__ in terms()}


def value_types() -> dict[str, Any]:
    """The type of each term whose values are literals."""
    every_slot = (slot for cls in model_classes().values() for slot in slots(cls).values())
    return {slot.term: slot.type for slot in every_slot if slot.kind == "value"} | WITHOUT_FIELD


def descendants(cls: type[Individual]) -> Iterator[type[Individual]]:
    for subclass in cls.__subclasses__():
        yield subclass
        yield from descendants(subclass)


@_per_class
def part_slots(cls: type[Individual]) -> list[Slot]:
    return [slot for slot in slots(cls).values() if slot.kind == "parts"]


def with_parts(individual: Individual) -> Iterator[Individual]:
    yield individual
    for slot in part_slots(type(individual)):
        for part in getattr(individual, slot.field):
            yield from with_parts(part)


@_per_class
def home(cls: type[Individual]) -> Slot | None:
    """The collection of the problem or the timetable that holds the things of this class."""
    collections = part_slots(Problem) + part_slots(Timetable)
    return next((slot for slot in collections if issubclass(cls, slot.type)), None)


def singular(name: str) -> str:
    if name.endswith("ies"):
        return name[:-3] + "y"
    return name.removesuffix("es" if name.endswith("uses") else "s")


def _slot(field: "dataclasses.Field[Any]", hint: Any) -> Slot:
    name = field.name
    default = field.default if field.default_factory is dataclasses.MISSING else field.default_factory()
    hint = _without_none(hint)
    if get_origin(hint) is tuple:
        return Slot(name, _camel(f"has_{singular(name)}"), "parts", get_args(hint)[0], None, True, default)
    many = get_origin(hint) is frozenset
    term = _camel(name)
    if many:
        hint = get_args(hint)[0]
        # A verb such as "produces" only looks like a plural: the ontology has it as it is.
        term = term if term in terms() and _camel(singular(name)) not in terms() else _camel(singular(name))
    if get_origin(hint) is Annotated:
        hint, *marks = get_args(hint)
        for mark in marks:
            if isinstance(mark, IdIn):
                return Slot(name, term, "reference", hint, mark.collection, many, default)
    if hint is Reference:
        return Slot(name, term, "reference", hint, None, many, default)
    return Slot(name, term, "problem" if hint is Problem else "value", hint, None, many, default)


def _without_none(hint: Any) -> Any:
    if get_origin(hint) in (typing.Union, types.UnionType):
        (hint,) = (each for each in get_args(hint) if each is not type(None))
    return hint


def _camel(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word.capitalize() for word in rest)
