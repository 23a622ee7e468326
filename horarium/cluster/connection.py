"""Reaching a Dask scheduler, and knowing which of its workers can be given work."""

from __future__ import annotations

import asyncio
import logging
import warnings
from collections.abc import Callable, Iterator
from concurrent import futures
from contextlib import contextmanager, suppress
from functools import partial
from time import monotonic, sleep
from typing import TYPE_CHECKING, Any, NamedTuple
from urllib.parse import urlsplit

from horarium.cluster.edition import edition
from horarium.errors import HorariumError, InputError, remark
from horarium.wording import listing

if TYPE_CHECKING:
    from distributed import Client

ANSWER_SECONDS = 5.0
"""How long a scheduler may take to answer, and a cluster that is starting to show its first worker."""

_NEWCOMER_SECONDS = 0.25
_SAME_EVERYWHERE = "Install the same Horarium and Python on every worker, and start them again."
_PROBE = "__import__('importlib').import_module('horarium.cluster.edition').edition()"
"""As source: a function would need Horarium there, or travel as bytecode that crashes another Python."""


class ClusterError(HorariumError):
    """The cluster cannot be reached, or cannot do the work."""


class WorkersLostError(ClusterError):
    """The work began, but its workers or their scheduler went away."""


class Member(NamedTuple):
    """A worker of the cluster."""

    address: str
    name: str
    threads: int


class Cluster:
    """An open connection. Closing it releases all that was submitted through its client."""

    def __init__(self, client: Client, address: str) -> None:
        self.client, self.address = client, address
        self._editions: dict[str, futures.Future[dict[str, str]]] = {}
        self._passed_over: set[Member] = set()

    @property
    def threads(self) -> int:
        return sum(each.threads for each in self.workers())

    def workers(self) -> list[Member]:
        """Those that are there now and have this Horarium. None, if the scheduler has gone."""
        faults = self._roll_call(_NEWCOMER_SECONDS)
        for worker, fault in faults.items():
            if fault and worker not in self._passed_over:
                self._passed_over.add(worker)
                remark(f"{fault}, so it is given no work.")
        return [worker for worker, fault in faults.items() if not fault]

    def require_workers(self) -> None:
        deadline = monotonic() + ANSWER_SECONDS
        while not (faults := self._roll_call(ANSWER_SECONDS)):
            if monotonic() >= deadline:
                raise ClusterError(
                    f"The cluster at {self.address} has no workers that answer. Start one with `dask worker`."
                )
            sleep(0.1)
        if any(faults.values()):
            raise ClusterError(f"{listing(filter(None, faults.values()), most=3)}. {_SAME_EVERYWHERE}")

    def soon(self, request: Callable[[], Any]) -> futures.Future[Any]:
        """Make a request of the client without waiting for its answer."""

        async def awaited() -> Any:
            return await request()

        return asyncio.run_coroutine_threadsafe(awaited(), self.client.loop.asyncio_loop)

    def _roll_call(self, patience: float) -> dict[Member, str]:
        """Each worker that has said which Horarium it has, with what is wrong with that, if anything."""
        present = self._present()
        new = {
            each.address: self.soon(partial(self.client.run, eval, _PROBE, {}, workers=[each.address]))
            for each in present
            if each.address not in self._editions
        }
        futures.wait(new.values(), patience)
        self._editions |= new
        faults = {}
        for worker in present:
            if (asked := self._editions[worker.address]).done():
                if not asked.cancelled() and isinstance(asked.exception(), ImportError):
                    faults[worker] = f"Worker {worker.name} has no Horarium"
                elif asked.cancelled() or asked.exception():
                    del self._editions[worker.address]
                else:
                    faults[worker] = _fault(worker.name, asked.result()[worker.address])
        return faults

    def _present(self) -> list[Member]:
        """Left to itself, Dask would wait for minutes on a scheduler that is silent."""
        if self.client.status != "running":
            return []
        asked = self.soon(lambda: self.client.scheduler.identity(n_workers=-1))
        try:
            workers = asked.result(ANSWER_SECONDS)["workers"]
        except (OSError, RuntimeError, futures.CancelledError):
            asked.cancel()
            return []
        return [Member(at, str(each["name"]), each["nthreads"]) for at, each in sorted(workers.items())]


@contextmanager
def connect(address: str) -> Iterator[Cluster]:
    """The cluster whose scheduler is at the address. It has workers, and all have this Horarium."""
    address = full_address(address)
    with _client(address) as client:
        cluster = Cluster(client, address)
        cluster.require_workers()
        yield cluster


def full_address(address: str) -> str:
    full = address if "://" in address else f"tcp://{address}"
    with suppress(ValueError):
        parts = urlsplit(full)
        is_bare = full == f"{parts.scheme}://{parts.netloc}" and not {" ", "@"} & set(full)
        if is_bare and parts.scheme in ("tcp", "tls") and parts.hostname and parts.port:
            return full
    raise InputError(
        f"{address!r} is not the address of a Dask scheduler", fix="Write tcp://HOST:PORT or tls://HOST:PORT."
    )


@contextmanager
def _client(address: str) -> Iterator[Client]:
    try:
        from distributed import Client
        from distributed.versions import VersionMismatchWarning
    except ImportError as error:
        raise ClusterError("A cluster needs Dask. Install it: pip install 'horarium[cluster]'") from error

    class Impatient(Client):  # type: ignore[misc]
        def start(self, **options: object) -> None:
            """Dask's own time-out does not cover a port that accepts the call and then says nothing."""
            try:
                super().start(callback_timeout=2 * ANSWER_SECONDS, **options)
            except BaseException:
                with suppress(OSError):
                    self.close(timeout=ANSWER_SECONDS)
                raise

    with _quiet():
        try:
            # Dask's own table of versions runs to a screen, and is mostly of libraries that play no part.
            with warnings.catch_warnings(action="ignore", category=VersionMismatchWarning):
                client = Impatient(address, timeout=ANSWER_SECONDS, set_as_default=False, name="horarium")
        except Exception as error:
            raise ClusterError(_unreachable(address, error)) from error
        try:
            yield client
        finally:
            with suppress(OSError):
                client.close(timeout=ANSWER_SECONDS)


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a traceback for each broken connection. Here they become errors and notes instead."""
    usual = {each: each.level for each in map(logging.getLogger, ("distributed", "distributed.client"))}
    for logger in usual:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in usual.items():
            logger.setLevel(level)


def _unreachable(address: str, error: Exception) -> str:
    if isinstance(error, OSError) and address.startswith("tcp:"):
        return (
            f"No Dask scheduler answers at {address}. "
            "Check that `dask scheduler` is running, and that this is its address, not its dashboard's."
        )
    if isinstance(error, TypeError) and "ssl_context" in str(error):
        return f"{address} needs certificates. Name them under distributed.comm.tls in Dask's configuration."
    fix = " Check the address, and the certificates in Dask's configuration." * address.startswith("tls:")
    return f"Cannot connect to a Dask scheduler at {address}: {str(error).rstrip('.') or 'no answer'}.{fix}"


def _fault(name: str, theirs: str) -> str:
    return "" if theirs == edition() else f"Worker {name} has Horarium {theirs}, not {edition()}"
