"""A file of JSON lines that only grows. An entry is on the disk before append() returns."""

import json
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from horarium.errors import InputError
from horarium.web.keeping.state import Json


class Journal:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._length = 0
        """Of its whole lines. What follows them was cut short, and never acknowledged."""

    def entries(self) -> Iterator[tuple[int, Json]]:
        """With their line numbers. It is read through once, before anything is appended."""
        try:
            data = self.path.read_bytes() if self.path.exists() else b""
        except OSError as error:
            raise InputError(f"the edits cannot be read ({error.strerror})", path=self.path) from None
        self._length = data.rfind(b"\n") + 1
        for number, line in enumerate(data[: self._length].splitlines(), start=1):
            try:
                yield number, json.loads(line)
            except ValueError:
                raise self.damaged(number) from None

    def append(self, entry: Json) -> None:
        line = json.dumps(entry, separators=(",", ":")).encode() + b"\n"
        try:
            with self.path.open("ab") as file:
                file.truncate(self._length)
                file.write(line)
                file.flush()
                os.fsync(file.fileno())
            if not self._length:
                sync_folder(self.path.parent)
        except OSError as error:
            with suppress(OSError):  # Or else a restart could make the change that was refused.
                os.truncate(self.path, self._length)
            cause = f"the change could not be saved ({error.strerror}), and was not made"
            raise InputError(cause, path=self.path, fix="Free some space, and try again.") from None
        self._length += len(line)

    def damaged(self, line: int) -> InputError:
        fix = "Delete this line and those after it to go back to the edits before it."
        return InputError("this edit cannot be read", path=self.path, line=line, fix=fix)


def sync_folder(folder: Path) -> None:
    """A new file outlasts a power cut only once its folder is on the disk too. Windows needs no such step."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
