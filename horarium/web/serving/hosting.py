"""What a running server holds: its folder, its token and its port."""

import errno
import secrets
import socket
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import uvicorn
from fastapi import FastAPI
from filelock import FileLock, Timeout

from horarium import adapters
from horarium.errors import InputError
from horarium.web.serving.garbage import collected_when_idle

_SECONDS_TO_FINISH = 5


@contextmanager
def sole_use_of(folder: Path) -> Iterator[None]:
    """Two servers would write over each other's edits. The system frees the lock of one that is killed."""
    lock = FileLock(folder / "lock", blocking=False)
    try:
        lock.acquire()
    except Timeout:
        fix = "Use that one, stop it, or give this one another --folder."
        raise InputError("another `horarium serve` is using this folder", path=folder, fix=fix) from None
    try:
        yield
    finally:
        lock.release()


def kept_token(folder: Path) -> str:
    """So that open pages and scripts go on working after a restart."""
    path = folder / "token"
    path.touch(mode=0o600)
    path.chmod(0o600)
    if not (token := path.read_text(encoding="ascii", errors="ignore").strip()):
        token = secrets.token_urlsafe()
        adapters.write_bytes(path, f"{token}\n".encode())
    return token


def listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            fix = "Choose another with --port, or let --port 0 find a free one."
            raise InputError(f"port {port} is in use", fix=fix) from None
        fix = "--host takes an address of this computer, and low ports need privileges."
        raise InputError(f"cannot listen on {host}, port {port}", fix=fix) from None
    # asyncio leaves this out for a socket that it is handed, and each reply would then wait some 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def serve(app: FastAPI, listener: socket.socket, when_ready: Callable[[], None]) -> None:
    """Until Ctrl-C, which is raised again once all is closed."""

    class Server(uvicorn.Server):
        async def startup(self, sockets: list[socket.socket] | None = None) -> None:
            await super().startup(sockets)
            when_ready()

        async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
            # First, as uvicorn waits for the requests that are waiting for these.
            for each in app.state.assistants:
                each.close()
            await super().shutdown(sockets)

    config = uvicorn.Config(
        app,
        log_level="warning",
        access_log=False,
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
    )
    with collected_when_idle():
        Server(config).run([listener])
