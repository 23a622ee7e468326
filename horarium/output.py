"""Writing files whole or not at all."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from os import PathLike
from pathlib import Path

from horarium.errors import InputError

_FIXES = {
    errno.ENOSPC: "Free some space, or write to another disk.",
    errno.EDQUOT: "Free some space, or write to another disk.",
    errno.EACCES: "Check its permissions, and that no other program has it open.",
}


def write_bytes(path: str | PathLike[str], data: bytes) -> None:
    """Write a file. If that fails, whatever was there before is untouched."""
    write_together({Path(path): data})


def write_together(files: Mapping[Path, bytes]) -> None:
    """Write all of the files, or leave them all as they were."""
    for path in files:
        check_destination(path)
    *firsts, last = files
    with ExitStack() as cleanup:
        drafts = {path: cleanup.enter_context(_draft(path, data)) for path, data in files.items()}
        for path in firsts:
            cleanup.enter_context(_restored_on_failure(path))
        for path in (*firsts, last):
            with _explained(path):
                drafts[path].replace(path.resolve())


def write_into(folder: Path, files: Mapping[Path, bytes]) -> None:
    """The same in a folder, which is made if need be, and then stays only if they are written."""
    is_new = not folder.is_dir()
    if is_new:
        if folder.exists():
            raise InputError("this is a file, not a folder", path=folder, fix="Choose another name.")
        check_destination(folder)
        with _explained(folder):
            folder.mkdir()
    try:
        write_together(files)
    except BaseException:
        if is_new:
            folder.rmdir()
        raise


def check_destination(path: Path) -> None:
    """Refuse a place where no file can be written."""
    with _explained(path):
        # Not Path.resolve: before Python 3.13 it answers a loop of links with a RuntimeError.
        target = Path(os.path.realpath(path))
        if not target.parent.is_dir():
            cause = f"the folder {target.parent} does not exist"
            raise InputError(cause, path=path, fix="Create it, or choose another.")
        if os.path.lexists(target) and not target.is_file():
            what = "a folder" if target.is_dir() else "not an ordinary file"
            raise InputError(f"this is {what}", path=path, fix="Give the name of a file to write.")
        if not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(target, os.W_OK)):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        fix = _FIXES.get(error.errno or 0, "Choose another name or folder.")
        raise InputError(f"the file cannot be written ({error.strerror})", path=path, fix=fix) from None


@contextmanager
def _scratch_beside(path: Path) -> Iterator[Path]:
    """A free name in the same folder, because only a rename within one disk is atomic."""
    scratch = path.resolve().with_name(f".horarium-{secrets.token_hex(8)}.tmp")
    try:
        yield scratch
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def _draft(path: Path, data: bytes) -> Iterator[Path]:
    with _scratch_beside(path) as draft:
        with _explained(path), draft.open("xb") as file:
            if path.exists():
                shutil.copymode(path, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        yield draft


@contextmanager
def _restored_on_failure(path: Path) -> Iterator[None]:
    with _scratch_beside(path) as backup:
        if path.exists():
            with _explained(path):
                shutil.copy2(path, backup)
        try:
            yield
        except BaseException:
            if backup.exists():
                backup.replace(path.resolve())
            else:
                path.resolve().unlink(missing_ok=True)
            raise
