"""Uploaded files, laid side by side in a scratch folder. Their names are only ever text."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from horarium.errors import InputError, remark
from horarium.wording import listing

MOST_FILES = 200
MOST_UNPACKED_BYTES = 300_000_000
_MOST_BYTES_OF_A_NAME = 200
_CONTROL = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff]")
# Workbooks and other documents are zips too.
_MARKS_OF_A_DOCUMENT = {"[Content_Types].xml", "mimetype"}
# zipfile unpacks the other methods without a bound on memory.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_UNPACK_IT = "Unpack it, and open the files that it holds."


class Upload(NamedTuple):
    name: str
    data: bytes


def lay_out(uploads: list[Upload], scratch: Path, title: str) -> Path:
    """Gives the folder. Tables that state no title take its name."""
    if not uploads:
        raise InputError("No file was sent", fix="Send one as the body, or several as multipart/form-data.")
    if len(uploads) > MOST_FILES:
        raise InputError(f"These are more than {MOST_FILES} files", fix="Choose those of one problem.")
    uploads = [Upload(plain_name(name), data) for name, data in uploads]
    folder = scratch / plain_name(title or ("Tables" if uploads[1:] else Path(uploads[0].name).stem))
    folder.mkdir()
    for name, data in _unpacked(uploads):
        try:
            with (folder / name).open("xb") as file:
                file.write(data)
        except FileExistsError:
            raise InputError("two files have this name", path=name, fix="Send only one.") from None
        except OSError as error:
            raise InputError(f"the file cannot be kept ({error.strerror})", path=name) from None
    return folder


def plain_name(name: str) -> str:
    """Without any folder or drive, whichever system wrote it."""
    last = PureWindowsPath(_CONTROL.sub("_", name)).name.strip()
    last = last.encode()[-_MOST_BYTES_OF_A_NAME:].decode(errors="ignore")
    return last if last.strip(". ") else "unnamed"


def _unpacked(uploads: list[Upload]) -> Iterator[Upload]:
    room = MOST_UNPACKED_BYTES
    for upload in uploads:
        for each in _members(upload, room) if upload.data.startswith(b"PK") else [upload]:
            room -= len(each.data)
            yield each


def _members(upload: Upload, room: int) -> list[Upload]:
    try:
        with zipfile.ZipFile(io.BytesIO(upload.data)) as archive:
            if _MARKS_OF_A_DOCUMENT.intersection(archive.namelist()):
                return [upload]
            members = _topmost(each for each in archive.infolist() if not each.is_dir())
            _check_bounds(members, room, upload.name)
            return [Upload(plain_name(each.filename), _read(archive, each)) for each in members]
    except InputError:
        raise
    except Exception:  # A damaged or locked archive fails in many ways, in zipfile and in zlib.
        if not upload.name.lower().endswith(".zip"):
            return [upload]
        raise InputError("the zip is damaged, or has a password", path=upload.name, fix=_UNPACK_IT) from None


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as file:
        return file.read(member.file_size + 1)  # Its stated size may be a lie.


def _topmost(members: Iterable[zipfile.ZipInfo]) -> list[zipfile.ZipInfo]:
    """As on disk, a problem's tables lie side by side, and folders within theirs are no part of it."""
    paths = {each: PureWindowsPath(each.filename) for each in members}
    shown = {each: path for each, path in paths.items() if not path.name.startswith((".", "~$"))}
    depth = min((len(path.parts) for path in shown.values()), default=0)
    if deeper := [path.as_posix() for path in shown.values() if len(path.parts) > depth]:
        remark(f"Not read, as they are in folders of their own: {listing(deeper, 5)}.")
    return [each for each, path in shown.items() if len(path.parts) == depth]


def _check_bounds(members: list[zipfile.ZipInfo], room: int, name: str) -> None:
    if not members:
        raise InputError("the zip holds no files", path=name, fix="Check that this is the right file.")
    if len(members) > MOST_FILES:
        cause = f"the zip holds more than {MOST_FILES} files"
        raise InputError(cause, path=name, fix="Zip only those of one problem.")
    if sum(each.file_size for each in members) > room:
        cause = f"the files would unpack to more than {MOST_UNPACKED_BYTES // 10**6} MB"
        raise InputError(cause, path=name, fix="Open so large a problem with `horarium serve FILE`.")
    if any(each.compress_type not in _METHODS for each in members):
        raise InputError("the zip is packed by an unusual method", path=name, fix=_UNPACK_IT)
