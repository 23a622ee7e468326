"""The one place where files are read and decoded, however they were saved."""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from horarium.errors import InputError
from horarium.wording import count, listing

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_INVISIBLE = re.compile(r"[\ufeff\u200b\x1a]")
_LINE = re.compile(r"[^\r\n]*(?:\r?\r?\n|\r)|[^\r\n]+")
_FIELD = re.compile(r'[^\s,;"]+')
MOST_DIGITS = 18
_WORD_BEYOND_ASCII = re.compile(rb"(?:[\x80-\xff]{3}|(?:[\x81-\x9f][\x40-\xfc]){2})[\x40-\xff]*")
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "cp949", "gbk", "big5"]


class Line(NamedTuple):
    """A line that knows where it is, so that whatever is wrong with it can be pointed at."""

    path: Path
    number: int
    text: str

    @property
    def fields(self) -> list[str]:
        return fields_of(self.text)

    @property
    def place(self) -> str:
        return f"{self.path.name}, line {self.number}"

    def error(self, cause: str, fix: str = "") -> InputError:
        return InputError(cause, path=self.path, line=self.number, fix=fix)

    def unpack(self, *names: str) -> list[str]:
        """The fields, which must be as many as their names."""
        fields = self.fields
        if len(fields) != len(names):
            raise self.error(
                f"expected {listing(names)}, but {quoted(self.text)} has {count(len(fields), 'value')}",
                "Correct the line, or copy the file again if it was cut short.",
            )
        return fields

    def whole_number(self, field: str, name: str) -> int:
        if not is_whole_number(field):
            raise self.error(f"{name} is {quoted(field)}", "Write a whole number, 0 or more.")
        return int(field)

    def whole_numbers(self, *names: str) -> list[int]:
        return list(map(self.whole_number, self.unpack(*names), names))


@dataclass(frozen=True)
class Source:
    """An input file, read once."""

    path: Path
    data: bytes
    apart: frozenset[Path] = frozenset()
    """Of a folder: the files that are read by themselves, with their links resolved."""

    @property
    def ending(self) -> str:
        return self.path.suffix.lower()

    @cached_property
    def text(self) -> str:
        text = _decode(self)
        if _CONTROL.search(text):
            raise self.error(
                "this is a binary file, not text", "Unpack it if it is an archive, or save it as plain text."
            )
        return _INVISIBLE.sub("", text)

    def head(self, size: int) -> str:
        """Roughly its first bytes as text, to recognise a format by. Any bytes will do."""
        text = self.data[:size].decode(_evident_encoding(self.data) or "utf-8", "replace")
        return _INVISIBLE.sub("", text)

    @cached_property
    def raw_lines(self) -> list[str]:
        """Every line, with its line end."""
        return _LINE.findall(self.text)

    @cached_property
    def lines(self) -> list[Line]:
        """The lines that hold a value, trimmed. A spreadsheet saves an empty row as separators alone."""
        numbered = enumerate(self.raw_lines, 1)
        lines = [Line(self.path, number, text.strip()) for number, text in numbered if _FIELD.search(text)]
        if not lines:
            raise _empty(self.path)
        return lines

    def error(self, cause: str, fix: str = "") -> InputError:
        return InputError(cause, path=self.path, fix=fix)


def read_source(path: str | PathLike[str]) -> Source:
    file = Path(path)
    try:
        if file.is_dir():
            raise InputError("this is a folder, not a file", path=file, fix="Name a file inside it.")
        data = file.read_bytes()
    except FileNotFoundError:
        raise InputError("there is no such file", path=file, fix="Check its name and folder.") from None
    except OSError as error:
        fix = "Check its name and permissions."
        raise InputError(f"the file cannot be read ({error.strerror})", path=file, fix=fix) from None
    if not data.strip():
        raise _empty(file)
    return Source(file, data)


def fields_of(text: str) -> list[str]:
    """The values of a line, whether blanks, tabs, commas or semicolons part them."""
    return _FIELD.findall(text)


def is_one_field(text: str) -> bool:
    """Whether it would be read back whole from a line of values."""
    return fields_of(text) == [text]


def is_whole_number(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= MOST_DIGITS


def quoted(text: str, most: int = 40) -> str:
    return repr(text if len(text) <= most else text[:most] + "...")


def encode_lines(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


def _empty(path: Path) -> InputError:
    return InputError("the file is empty", path=path, line=1, fix="Save or copy it again.")


def _evident_encoding(data: bytes) -> str | None:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    return marked or _unmarked_utf16(data)


def _decode(source: Source) -> str:
    encoding = _evident_encoding(source.data)
    try:
        return source.data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None and not _is_mostly_utf8(source.data):
            return _decode_code_page(source.data)
        encoding = encoding or "utf-8"
        line = source.data[: error.start].decode(encoding, "replace").count("\n") + 1
        fix = "Save it again as UTF-8, or copy it again if it was cut short."
        raise InputError(f"the text is not valid {encoding}", path=source.path, line=line, fix=fix) from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Mostly Latin text in UTF-16 has a zero in every other byte."""
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if high.count(0) > 0.7 * len(high) and low.count(0) < 0.1 * len(low):
            return encoding
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """Read as a code page, one stray byte would garble every accent in the file."""
    text = data.decode("utf-8", "replace")
    strays = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) > 4 * strays


def _decode_code_page(data: bytes) -> str:
    """Windows' Western page where that is plausible: a few accents are too little to tell pages apart."""
    from charset_normalizer import from_bytes

    # Western words have an accent here and there. Other scripts have whole words beyond ASCII.
    words = _WORD_BEYOND_ASCII.findall(data)
    is_western = 2 * sum(map(len, words)) <= len(data) - len(data.decode("ascii", "ignore"))
    likely = (
        from_bytes(data, cp_isolation=["cp1252"])
        if is_western
        else from_bytes(b" ".join(words), cp_isolation=_OTHER_PAGES)
    )
    for page in (match.encoding for match in likely):
        with suppress(UnicodeDecodeError):
            return data.decode(page)
    match = from_bytes(data).best()
    return str(match) if match else data.decode("latin-1")
