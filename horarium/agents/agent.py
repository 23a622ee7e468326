"""What the three kinds of agent have in common: an address and an inbox."""

from collections.abc import Callable

import mesa

from horarium.agents.messages import Address, Content, Message


class Correspondent(mesa.Agent):  # type: ignore[misc]
    def __init__(self, model: mesa.Model, address: Address, post: Callable[[Message], None]) -> None:
        super().__init__(model)
        self.address = address
        self.inbox: list[Message] = []
        self._post = post
        self._last_reply: Message | None = None

    def respond(self, content: Content) -> Content | None:
        """None to stay silent."""
        return None

    def step(self) -> None:
        """Answer each request once: a repeated one gets the same reply, and an overtaken one none."""
        for request in sorted(self.inbox, key=lambda message: message.conversation):
            if self._last_reply is None or request.conversation > self._last_reply.conversation:
                content = self.respond(request.content)
                if content is not None:
                    self._last_reply = Message(
                        self.address, request.sender, request.conversation, request.round, content
                    )
            if self._last_reply and self._last_reply.conversation == request.conversation:
                self._post(self._last_reply)
        self.inbox.clear()
