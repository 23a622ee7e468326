"""What runs in the queries' own process. Even parsing is done here, as Oxigraph runs what it parses."""

import math
import signal
import sys
from collections.abc import Callable, Hashable
from contextlib import suppress

from horarium.errors import InputError
from horarium.ontology.saved_queries import MissingParameterError
from horarium.ontology.sparql import Dataset, Results, run_errors_explained
from horarium.ontology.timetable import Timetable
from horarium.web.processes import Tell
from horarium.web.sparql.replies import Limits, Question, Reply, failure

Form = Callable[[Results, Question, Limits], Reply]

_SECONDS_OF_GRACE = 5
_held: dict[Hashable, Dataset] = {}


def prepare(_: Tell, key: Hashable, timetable: Timetable | None, question: Question) -> bool:
    """False if the timetable has to be sent. One is held at a time."""
    if timetable is not None:
        _held.clear()
        _held[key] = Dataset([timetable])
    if key in _held:
        _held[key].store_for(question.query)
    return key in _held


def answer(_: Tell, key: Hashable, question: Question, form: Form, limits: Limits) -> Reply:
    _confine(limits)
    try:
        with run_errors_explained():
            return form(_held[key].results(question.query, question.parameters), question, limits)
    except MissingParameterError as error:
        return failure(f"{_sentence(error.cause)}.")
    except InputError as error:
        return failure(_sentence(str(error)), line=error.line)
    except MemoryError:
        return failure("The query needs more memory than it is allowed. Ask for less.")
    finally:
        _confine(None)


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def _confine(limits: Limits | None) -> None:
    """The server keeps the time. The alarm is for a query that outlives a server which was killed."""
    if sys.platform != "win32":
        import resource

        signal.alarm(math.ceil(limits.seconds) + _SECONDS_OF_GRACE if limits else 0)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        _, most = resource.getrlimit(resource.RLIMIT_DATA)
        with suppress(ValueError, OSError):  # The system's own limit is lower, or it takes none.
            resource.setrlimit(resource.RLIMIT_DATA, (limits.memory if limits else most, most))
