"""Open the workbench in a browser."""

from __future__ import annotations

import os
import re
import sys
import threading
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlencode

from horarium.cli import options
from horarium.cli.status import Status
from horarium.cli.terminal import note
from horarium.errors import InputError, remark
from horarium.wording import count

if TYPE_CHECKING:
    from horarium.web.keeping.workspace import Workspace
    from horarium.web.serving.access import Access

_EVERY_ADDRESS = ("0.0.0.0", "::")
_MOST_PORT = 65535


def add_arguments(parser: ArgumentParser) -> None:
    add, number = parser.add_argument, options.whole_number
    add("problem", type=Path, metavar="FILE", nargs="?", help="a problem or a result to open")
    add("--port", type=number(0), default=8765, metavar="N", help="default: 8765; 0 finds a free one")
    add("--host", default="127.0.0.1", metavar="ADDRESS", help="any but loopback makes the token necessary")
    add("--allow-host", action="append", default=[], metavar="NAME", help="a further name of this server")
    add("--token", help="the office's token (default: $HORARIUM_TOKEN, or one that is kept in the folder)")
    add("--require-token", action="store_true", help="on loopback too, for a computer that others use")
    add("--folder", type=Path, metavar="FOLDER", help="where edits are kept (default: your data folder)")
    add("--no-browser", action="store_true", help="print the address, and do not open it")
    add("--max-upload", type=number(1), default=100, metavar="MB", help="default: 100")
    add("--query-time", type=number(1), default=20, metavar="SECONDS", help="for one query (default: 20)")
    options.add_periods(parser)
    options.add_formulation(parser)


def run(arguments: Namespace) -> Status:
    from horarium.web.serving import hosting
    from horarium.web.sparql.replies import Limits

    given = _given_token(arguments)
    if arguments.port > _MOST_PORT:
        raise InputError(f"there is no port {arguments.port}", fix=f"The highest is {_MOST_PORT}.")
    folder = _folder(arguments)
    with hosting.sole_use_of(folder), hosting.listen(arguments.host, arguments.port) as listener:
        from horarium.web.app import create_app
        from horarium.web.keeping.workspace import Workspace

        bound, port = listener.getsockname()[:2]
        access = _access(arguments, bound, given or hosting.kept_token(folder))
        workspace, site = Workspace(folder), f"http://{_name_in_addresses(arguments.host, bound)}:{port}"
        page = {"problem": _open(workspace, arguments, site)} if arguments.problem else {}
        app = create_app(workspace, access, Limits(seconds=arguments.query_time))
        address = f"{site}/#{urlencode({**page, 'token': access.token})}"
        # A token that was given is known already, and what is printed may be going to a service's log.
        shown = f"{site}/#{urlencode(page)}" if given and not sys.stderr.isatty() else address

        def announce() -> None:
            note(f"The workbench is at {shown}")
            note(f"Edits are kept in {folder}. Ctrl-C stops the server.")
            if access.is_required:
                note("Every request needs the token. Beyond this computer, put an HTTPS proxy in front.")
            if not arguments.no_browser:
                _show(address)

        with suppress(KeyboardInterrupt):
            hosting.serve(app, listener, announce)
    note("Stopped.")
    return Status.DONE


def _given_token(arguments: Namespace) -> str | None:
    token = arguments.token if arguments.token is not None else os.environ.get("HORARIUM_TOKEN") or None
    if token is not None and not re.fullmatch("[!-~]+", token):
        fix = "Use ASCII letters, digits and marks, with no spaces, or leave it out to have one made."
        raise InputError("the token cannot be sent in a header", fix=fix)
    return token


def _folder(arguments: Namespace) -> Path:
    from platformdirs import user_data_path

    folder = Path(os.path.realpath(arguments.folder or user_data_path("horarium", appauthor=False)))
    if arguments.problem and folder.is_relative_to(os.path.realpath(arguments.problem)):
        raise InputError(
            "the edits would be kept inside the input", path=folder, fix="Give another --folder."
        )
    if folder.is_file():
        raise InputError("this is a file, not a folder", path=folder, fix="Give another --folder.")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def _access(arguments: Namespace, bound: str, token: str) -> Access:
    """A further name on loopback means a proxy in front, and so visitors from elsewhere."""
    import socket

    from horarium.web.serving.access import MEGABYTE, Access, host_in, is_loopback

    for name in arguments.allow_host:
        if not host_in(name) or "*" in name:
            raise InputError(f"{name!r} is not a host's name", fix="Write it like timetables.example.org.")
    hosts = {*arguments.allow_host, *map(host_in, arguments.allow_host)}
    if not is_loopback(bound):
        hosts |= {arguments.host, socket.gethostname()}
    is_required = bool(hosts) or arguments.require_token
    return Access(token, is_required, frozenset(map(str.lower, hosts)), arguments.max_upload * MEGABYTE)


def _name_in_addresses(host: str, bound: str) -> str:
    import socket

    if bound in _EVERY_ADDRESS:
        return socket.gethostname()
    return f"[{host}]" if ":" in host else host


def _open(workspace: Workspace, arguments: Namespace, site: str) -> str:
    from horarium.web.keeping.opening import open_path

    path = arguments.problem
    entry, is_new, earlier = open_path(workspace, path, arguments.periods, arguments.formulation)
    for each in entry.notes:
        remark(each)
    if not is_new:
        edits = len(workspace.project(entry.id).history.done) - 1
        note(f"{path} is as you left it, with {count(edits, 'edit')}.")
    elif earlier:
        note(f"{path} has changed, so it opens as a new problem.")
        note(f"The old one is still there, with its edits: {site}/#problem={earlier.id}")
    return entry.id


def _show(address: str) -> None:
    """Only for someone at a terminal with a desktop: elsewhere Python would start a text browser."""
    import webbrowser

    has_desktop = sys.platform in ("win32", "darwin") or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    if sys.stdout.isatty() and sys.stderr.isatty() and has_desktop:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
