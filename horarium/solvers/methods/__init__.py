"""The ways to search, by name: Horarium's own, and those that other packages add by an entry point."""

from dataclasses import MISSING, Field, fields
from importlib.metadata import EntryPoint, entry_points

from horarium.errors import InputError
from horarium.ontology.problem import Problem
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.method import Method, is_added
from horarium.solvers.methods.settings import configured
from horarium.solvers.progress import Listener
from horarium.solvers.team import prepare_kernels
from horarium.wording import listing

GROUP = "horarium.methods"
DEFAULT = "anneal"

_OWN = {
    DEFAULT: "default:Anneal",
    "colour": "default:Colour",
    "construct": "construct:Construct",
    "adaptive": "adaptive:Adaptive",
    "hill-climb": "ceiling:HillClimb",
    "ceiling": "ceiling:Ceiling",
    "warm-anneal": "ceiling:WarmAnneal",
    "hybrid": "hybrid:Hybrid",
    "tabu": "tabu:Tabu",
    "genetic": "genetic:Genetic",
    "exact": "exact:Exact",
    "auto": "auto:Auto",
}


def names() -> list[str]:
    return list(dict.fromkeys([*_OWN, *sorted(entry_points(group=GROUP).names)]))


def method_of(text: str) -> Method:
    """From a name and any settings, as in 'ceiling:factor=1.5,moves=kempe'."""
    name, _, settings = map(str.strip, text.partition(":"))
    return configured(class_of(name), name, settings)


def class_of(name: str) -> type[Method]:
    """No package can take over one of Horarium's own names."""
    if name in _OWN:
        own: type[Method] = EntryPoint(name, f"{__name__}.{_OWN[name]}", GROUP).load()
        return own
    for point in entry_points(group=GROUP, name=name):
        return _added(point)
    raise InputError(f"There is no method '{name}'", fix=f"The methods are {listing(names(), most=30)}.")


def chosen(text: str, problem: Problem, seconds: float | None) -> str:
    """The method that is to run: this one, or the one that it picks."""
    return (method_of(text).chosen_for(problem, seconds) or text).strip(" :")


def improver_for(text: str, problem: Problem, seconds: float | None) -> str:
    """The same, for one who needs it to improve a timetable under changing costs."""
    picked = chosen(text, problem, seconds)
    if not method_of(picked).improves():
        able = [name for name in _OWN if class_of(name).improves()]
        raise InputError(
            f"The method '{picked}' does not improve a timetable", fix=f"Try {listing(able, most=30)}."
        )
    return picked


def prepare(text: str, lowered: Lowered, progress: Listener | None = None) -> None:
    """Refuse what the method cannot honour, and have all its kernels ready."""
    method = method_of(text)
    prepare_kernels(lowered, progress, edits=is_added(method), also=method.prepare)


def _added(point: EntryPoint) -> type[Method]:
    fix = f"Mend or uninstall the package that offers {point.value}."
    try:
        found = point.load()
    except Exception as error:
        cause = f"The method '{point.name}' cannot be loaded ({type(error).__name__}: {error})"
        raise InputError(cause, fix=fix) from error
    if not (isinstance(found, type) and issubclass(found, Method)):
        raise InputError(f"The method '{point.name}' is not a subclass of horarium.Method", fix=fix)
    if any(isinstance(each, Field) for each in vars(found).values()):
        raise InputError(f"The method '{point.name}' has settings but no @dataclass(frozen=True)", fix=fix)
    for each in fields(found):
        if each.default is MISSING and each.default_factory is MISSING:
            raise InputError(f"The setting {each.name} of the method '{point.name}' has no default", fix=fix)
    return found
