"""What every request passes through first: where it comes from, whose it is, and how large."""

import logging

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from horarium.web.errors import BUG
from horarium.web.serving.access import MEGABYTE, Access, host_in, is_loopback
from horarium.web.serving.refusals import refusal

_HEADERS = {
    "content-security-policy": (
        "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; "
        "form-action 'self'; frame-ancestors 'none'"
    ),
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
}
_MOST_JSON = 10 * MEGABYTE


class Guard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app, self._access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        has_begun = False

        async def send_with_headers(message: Message) -> None:
            nonlocal has_begun
            if message["type"] == "http.response.start":
                has_begun = True
                # The page's files are checked at every load, so that old ones never meet a new server.
                caching = "no-cache" if _is_page(scope["path"]) else "no-store"
                MutableHeaders(scope=message).update({**_HEADERS, "cache-control": caching})
            await send(message)

        limit = self._limit(scope["path"])
        try:
            answer = self._refusal(scope, limit) or self._app
            await answer(scope, _bounded(receive, limit), send_with_headers)
        except ClientDisconnect:
            pass
        except Exception:
            if has_begun:
                raise
            logging.getLogger(__name__).exception("%s %r failed", scope["method"], scope["path"])
            bug = refusal(500, BUG)
            await bug(scope, receive, send_with_headers)

    def _refusal(self, scope: Scope, limit: int) -> Response | None:
        headers, path = Headers(scope=scope), scope["path"]
        if not self._is_our_host(scope, headers):
            return refusal(403, "The server does not go by that name. `--allow-host NAME` gives it one.")
        if self._is_from_another_site(scope, headers):
            return refusal(403, "Requests from the pages of other sites are refused.")
        needs_token = self._access.is_required and not _is_page(path) and not _is_for_departments(path)
        if needs_token and not self._access.is_office(headers):
            # Asked for Basic, a browser would put a password box over the page.
            scheme = "Basic" if path == "/sparql" else "Bearer"
            message = "This workbench needs its token. Open the address that `horarium serve` printed."
            return refusal(401, message, {"www-authenticate": f'{scheme} realm="Horarium"'})
        length = headers.get("content-length", "")
        if length.isdecimal() and int(length) > limit:
            return refusal(413, _too_large(limit))
        return None

    def _is_our_host(self, scope: Scope, headers: Headers) -> bool:
        """Another site can point its own name at this address, but cannot hide that name."""
        host = host_in(headers.get("host", ""))
        arrived_at = scope["server"][0] if scope.get("server") else None
        return is_loopback(host) or host in self._access.hosts or host == arrived_at

    def _is_from_another_site(self, scope: Scope, headers: Headers) -> bool:
        if "origin" in headers:
            # The port counts: another program on this computer is another site.
            authority = headers["origin"].lower().partition("://")[2]
            if authority != headers["host"].lower() and authority not in self._access.hosts:
                return True
        # A department's link is followed from webmail. The page alone tells and changes nothing.
        is_link = (scope["method"], scope["path"], headers.get("sec-fetch-dest")) == ("GET", "/", "document")
        return headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and not is_link

    def _limit(self, path: str) -> int:
        """Only files are large. Queries are short, and a department's body is read before its secret."""
        if path == "/api/problems":
            return self._access.most_bytes
        is_short = _is_for_departments(path) or path.endswith(("/sparql", "/query"))
        return min(self._access.most_bytes, MEGABYTE if is_short else _MOST_JSON)


def _is_page(path: str) -> bool:
    return path == "/" or path.startswith("/static/")


def _is_for_departments(path: str) -> bool:
    return f"{path}/".startswith("/api/department/")


def _bounded(receive: Receive, limit: int) -> Receive:
    """For a body that is sent in chunks, with no length stated."""
    size = 0

    async def counting() -> Message:
        nonlocal size
        message = await receive()
        size += len(message.get("body", b""))
        if size > limit:
            # FastAPI turns any other error that is raised while it reads a body into a 400.
            raise HTTPException(413, _too_large(limit))
        return message

    return counting


def _too_large(limit: int) -> str:
    return f"That is too large. The server takes up to {limit / MEGABYTE:g} MB in this request."
