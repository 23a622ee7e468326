"""Replacing the files that an earlier run wrote in a folder, and no others."""

import hashlib
import os
import shutil
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from horarium.errors import InputError
from horarium.output import write_bytes

RECORD = ".horarium-publication"
"""Lists digests of the paths, not the paths: it names no student, and cannot point outside the folder."""


def replace_files(folder: Path, files: Iterable[tuple[str, bytes]]) -> list[str]:
    """Write files, each in some subfolder, and return their paths. Nothing changes until all are made."""
    if folder.exists() and not folder.is_dir():
        raise InputError("this is not a folder", path=folder, fix="Give the name of a folder to publish in.")
    folder.mkdir(parents=True, exist_ok=True)
    record = folder / RECORD
    earlier = set(record.read_text("ascii", "replace").split()) if record.exists() else set()
    with TemporaryDirectory(prefix=".horarium-", dir=folder) as scratch:
        paths = _write_drafts(Path(scratch), files)
        _refuse_to_replace_others(folder, paths, earlier)
        for parent in {path.rpartition("/")[0] for path in paths}:
            (folder / parent).mkdir(parents=True, exist_ok=True)
        current = set(map(_digest, paths))
        # Both sets are on record while the files move, so that the next run mends an interrupted one.
        _write_record(record, earlier | current)
        for path in paths:
            shutil.move(Path(scratch, path), folder / path)
    for part in {path.partition("/")[0] for path in paths}:
        _remove(folder, part, earlier - current)
    _write_record(record, current)
    return paths


def _write_drafts(scratch: Path, files: Iterable[tuple[str, bytes]]) -> list[str]:
    paths = []
    for path, data in files:
        if not (draft := scratch / path).parent.exists():
            draft.parent.mkdir(parents=True)
        draft.write_bytes(data)
        paths.append(path)
    return paths


def _refuse_to_replace_others(folder: Path, paths: list[str], earlier: Collection[str]) -> None:
    for path in paths:
        target = folder / path
        if os.path.lexists(target) and (_digest(path) not in earlier or target.is_dir()):
            cause = "this is in the way, and is not from an earlier publication"
            raise InputError(cause, path=target, fix="Move it, or publish in another folder.")


def _remove(folder: Path, part: str, stale: Collection[str]) -> None:
    """The stale files, and the folders that this leaves empty."""
    emptied = set()
    for parent, _, names in os.walk(folder / part) if stale else ():
        within = Path(parent).relative_to(folder)
        for name in names:
            if _digest(f"{within.as_posix()}/{name}") in stale:
                Path(parent, name).unlink()
                emptied |= {within, *within.parents[:-1]}
    for within in sorted(emptied, reverse=True):
        with suppress(OSError):
            (folder / within).rmdir()


def _write_record(record: Path, digests: Iterable[str]) -> None:
    write_bytes(record, "\n".join(sorted(digests)).encode())


def _digest(path: str) -> str:
    return hashlib.sha256(os.fsencode(path)).hexdigest()[:32]
