"""Timetabling on an OWL ontology.

The names in __all__ are the public surface. Each is imported on first use, so that importing the package,
and with it `horarium --help`, waits for no compiler and no RDF library.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from horarium.adapters import read, read_timetable, write
    from horarium.agents.negotiate import negotiate
    from horarium.agents.simulation import simulate
    from horarium.errors import HorariumError, HorariumWarning, InputError, UnsupportedError
    from horarium.invigilation import invigilate
    from horarium.ontology.changes import changes
    from horarium.ontology.evaluation import check
    from horarium.ontology.exchange.anonymising import anonymise
    from horarium.ontology.exchange.merging import merge
    from horarium.ontology.problem import Problem
    from horarium.ontology.rdf import to_graph
    from horarium.ontology.sparql import query
    from horarium.ontology.timetable import Timetable
    from horarium.reports.publication import publish
    from horarium.schedules import personal_schedules
    from horarium.solvers.analysis.analyse import analyse
    from horarium.solvers.comparing.compare import compare
    from horarium.solvers.explaining import explain
    from horarium.solvers.methods.method import Method
    from horarium.solvers.methods.run import Run
    from horarium.solvers.methods.settings import setting
    from horarium.solvers.panels import panels
    from horarium.solvers.pricing.price import price
    from horarium.solvers.sectioning.section import section
    from horarium.solvers.shifts.cycle import shifts
    from horarium.solvers.solve import solve
    from horarium.solvers.trade_offs.front import trade_offs

    __version__: str

__all__ = [
    "HorariumError",
    "HorariumWarning",
    "InputError",
    "Method",
    "Problem",
    "Run",
    "Timetable",
    "UnsupportedError",
    "__version__",
    "analyse",
    "anonymise",
    "changes",
    "check",
    "compare",
    "explain",
    "invigilate",
    "merge",
    "negotiate",
    "panels",
    "personal_schedules",
    "price",
    "publish",
    "query",
    "read",
    "read_timetable",
    "section",
    "setting",
    "shifts",
    "simulate",
    "solve",
    "to_graph",
    "trade_offs",
    "write",
]

_MODULE_OF = {
    "HorariumError": "errors",
    "HorariumWarning": "errors",
    "InputError": "errors",
    "Method": "solvers.methods.method",
    "Problem": "ontology.problem",
    "Run": "solvers.methods.run",
    "Timetable": "ontology.timetable",
    "UnsupportedError": "errors",
    "analyse": "solvers.analysis.analyse",
    "anonymise": "ontology.exchange.anonymising",
    "changes": "ontology.changes",
    "check": "ontology.evaluation",
    "compare": "solvers.comparing.compare",
    "explain": "solvers.explaining",
    "invigilate": "invigilation",
    "merge": "ontology.exchange.merging",
    "negotiate": "agents.negotiate",
    "panels": "solvers.panels",
    "personal_schedules": "schedules",
    "price": "solvers.pricing.price",
    "publish": "reports.publication",
    "query": "ontology.sparql",
    "read": "adapters",
    "read_timetable": "adapters",
    "section": "solvers.sectioning.section",
    "setting": "solvers.methods.settings",
    "shifts": "solvers.shifts.cycle",
    "simulate": "agents.simulation",
    "solve": "solvers.solve",
    "to_graph": "ontology.rdf",
    "trade_offs": "solvers.trade_offs.front",
    "write": "adapters",
}


def __getattr__(name: str) -> object:
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    if name not in _MODULE_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
