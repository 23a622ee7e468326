"""How messages travel. They are copied as bytes, so no agent ever holds an object of another's."""

import pickle
import random
from collections import defaultdict
from dataclasses import dataclass
from typing import Protocol

from horarium.agents.messages import Message

LONGEST_DELAY = 5
"""In ticks."""


@dataclass(frozen=True)
class Sent:
    message: Message
    lost: bool


class Transport(Protocol):
    log: list[Sent]

    def send(self, message: Message) -> None: ...

    def tick(self) -> list[Message]:
        """Let time pass, and hand over what has arrived."""


class LocalTransport:
    """Within one process. It can lose a share of the messages, and hold up another."""

    def __init__(self, seed: int, loss: float = 0.0, lateness: float = 0.0) -> None:
        self.log: list[Sent] = []
        self._seed, self._loss, self._lateness = seed, loss, lateness
        self._now = 0
        self._due: dict[int, list[bytes]] = defaultdict(list)

    def send(self, message: Message) -> None:
        # A message's fate must not hang on which agent happened to speak first.
        luck = random.Random(f"{self._seed} {self._now} {message.sender} {message.receiver}")
        lost = luck.random() < self._loss
        self.log.append(Sent(message, lost))
        if not lost:
            delay = luck.randint(2, LONGEST_DELAY) if luck.random() < self._lateness else 1
            self._due[self._now + delay].append(pickle.dumps(message))

    def tick(self) -> list[Message]:
        self._now += 1
        return [pickle.loads(data) for data in self._due.pop(self._now, [])]
