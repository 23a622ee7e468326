"""Who may ask the server what."""

import secrets
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Access:
    token: str = field(default_factory=secrets.token_urlsafe)
    """The office's. It is what lets someone see wishes, and hand out departments' links."""
    is_required: bool = False
    """Whether everything else needs it too, as it does beyond loopback."""
