"""The bytes of an RDF/XML or Turtle file as triples. Nothing here opens a file or a connection."""

import codecs
import io
import re
from os import PathLike
from pathlib import PurePath

import pyoxigraph
from pyoxigraph import Triple

from horarium.errors import InputError
from horarium.ontology.rdf.naming import mint_base, split_iri
from horarium.ontology.rdf.safe_xml import checked_xml
from horarium.ontology.vocabulary import FORMATS, RDF, Syntax

Source = str | PathLike[str] | None

_HEAD = 65536
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
# A Turtle IRI has no spaces, whereas the first tag of RDF/XML has attributes.
_XML_START = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|[\w.:-]+\s)")
_COMMENT = re.compile(r"^[ \t]*#.*|<!--(?s:.*?)-->", re.MULTILINE)
_TURTLE_START = re.compile(
    r"""(?:\s|\#[^\r\n]*+)*+
    (?: @prefix | @base | @version | (?i:prefix\s+[\w.-]*:\s*<|base\s*<)
      | (?:<[^\s<>]*>|_:[\w.-]+|\[\s*\]?)\s*(?:a\s+<|<\w+:[^\s<>]*[/\#:][^\s<>]*>) )""",
    re.VERBOSE,
)


def looks_like_rdf(data: bytes) -> bool:
    """Whether the file starts as RDF/XML or Turtle does."""
    try:
        head = data[:_HEAD].decode(_encoding(data), errors="ignore")
    except LookupError:
        head = data[:_HEAD].decode("latin-1")
    return RDF in head if _XML_START.match(head) else bool(_TURTLE_START.match(head))


def parse(data: bytes, *, path: Source = None) -> list[Triple]:
    """The triples of a file in either syntax. The path is only for messages."""
    text, syntax = text_and_syntax(data, path)
    if not text.strip():
        raise InputError("the file is empty", path=path, line=1)
    clean = checked_xml(text, path) if syntax == "xml" else text.encode()
    # Relative IRIs need a base, and the file's own place would tell its readers about this computer.
    base = mint_base(PurePath(path or "").stem, clean) + "/"
    try:
        quads = pyoxigraph.parse(clean, FORMATS[syntax], base_iri=base, rename_blank_nodes=True)
        return [quad.triple for quad in quads]
    except SyntaxError as error:
        line = error.lineno or _line_of_failure(clean, syntax, base)
        cause = re.sub(r"^Parser error (at|between) .*?: ", "", error.msg).rstrip(".")
        name = "RDF/XML" if syntax == "xml" else "Turtle"
        raise InputError(f"this is not valid {name}: {cause}", path=path, line=line) from None


def text_and_syntax(data: bytes, path: Source = None) -> tuple[str, Syntax]:
    text = _decode(data, path)
    return text, "xml" if _XML_START.match(text) else "turtle"


def line_of(data: bytes, node: object) -> int | None:
    """Where the node's name first stands outside a comment, however its IRI is abbreviated."""
    if isinstance(node, pyoxigraph.NamedNode):
        pattern = rf"""[:/#<;"']{re.escape(split_iri(node.value)[1])}(?![\w%:/-]|\.\w)"""
    elif isinstance(node, pyoxigraph.Literal):
        pattern = rf"""["'>]{re.escape(node.value)}["'<]"""
    else:
        return None
    text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), _decode(data, None))
    found = re.search(pattern, text)
    return text.count("\n", 0, found.start()) + 1 if found else None


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    declared = _DECLARED_ENCODING.match(data[:200])
    # If the declaration can be read byte by byte, the file was saved again and is no longer UTF-16.
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else "utf-8"


def _decode(data: bytes, path: Source) -> str:
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(
            f"the encoding {encoding} is unknown", path=path, line=1, fix="Save as UTF-8."
        ) from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, errors="ignore").count("\n") + 1
        cause = f"the byte 0x{error.object[error.start]:02X} is not valid {encoding.upper()}"
        raise InputError(cause, path=path, line=line, fix="Save the file as UTF-8.") from None
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")


class _LineByLine(io.BytesIO):
    def read(self, size: int | None = -1) -> bytes:
        return self.readline(size)


def _line_of_failure(data: bytes, syntax: Syntax, base: str) -> int | None:
    """Oxigraph gives no line for RDF/XML, so feed it a line at a time and see how far it gets."""
    stream = _LineByLine(data)
    try:
        for _ in pyoxigraph.parse(stream, FORMATS[syntax], base_iri=base):
            pass
    except SyntaxError:
        return data.count(b"\n", 0, stream.tell() - 1) + 1
    return None
