"""Who may ask the server what."""

import base64
import ipaddress
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlsplit

MEGABYTE = 1_000_000


@dataclass(frozen=True)
class Access:
    token: str = field(default_factory=secrets.token_urlsafe, repr=False)
    """The office's. It is what lets someone see wishes, and hand out departments' links."""
    is_required: bool = False
    """Whether everything else needs it too, as it does beyond loopback."""
    hosts: frozenset[str] = frozenset()
    """The names that the server goes by, besides localhost and its own addresses."""
    most_bytes: int = 100 * MEGABYTE
    """In the body of one request."""

    def is_office(self, headers: Mapping[str, str]) -> bool:
        return secrets.compare_digest(credential_in(headers).encode(), self.token.encode())


def credential_in(headers: Mapping[str, str]) -> str:
    """A bearer token, or the password of HTTP Basic, which is all that some SPARQL clients can send."""
    scheme, _, value = headers.get("authorization", "").partition(" ")
    if scheme.lower() == "basic":
        try:
            return base64.b64decode(value).decode().partition(":")[2]
        except ValueError:
            return ""
    return value.strip() if scheme.lower() == "bearer" else ""


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def host_in(authority: str) -> str:
    """The name or address in 'Example.org:8765' or '[::1]:8765', and nothing if it has another form."""
    try:
        parts = urlsplit(f"//{authority}")
    except ValueError:
        return ""
    return (parts.hostname or "") if parts.netloc == authority and "@" not in authority else ""
