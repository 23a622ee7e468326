"""Makes XML fit for Oxigraph, which expands entities without limit and overlooks a missing end."""

import re
from os import PathLike
from typing import NoReturn
from xml.parsers import expat
from xml.sax.saxutils import escape

from horarium.errors import InputError

_LONGEST_ENTITY = 2_000
_MOST_ENTITIES = 200
_MOST_GROWTH = 10
_ALWAYS_ALLOWED = 1_000_000
_PREDEFINED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_REFERENCE = re.compile(r"&([^\s&;]+);")
_WRITE_OUT = "Write the text out in place of the entity."


def checked_xml(text: str, path: str | PathLike[str] | None) -> bytes:
    """The document, known to be well formed, with a prolog of nothing but short, flat entities."""
    content = text.lstrip()
    skipped_lines = text.count("\n", 0, len(text) - len(content))
    return _Checker(content.encode(), path, skipped_lines).run()


class _Checker:
    def __init__(self, data: bytes, path: str | PathLike[str] | None, skipped_lines: int) -> None:
        self._data, self._path, self._skipped_lines = data, path, skipped_lines
        self._entities: dict[str, str] = {}
        self._growth = 0
        self._root_offset = 0
        # Expat fetches nothing unless it is given a handler that does.
        self._parser = expat.ParserCreate("utf-8", namespace_separator=" ")
        self._parser.EntityDeclHandler = self._declare
        self._parser.StartElementHandler = self._start_root

    def run(self) -> bytes:
        self._feed(self._data, final=False)
        self._feed(b"", final=True)
        # Oxigraph reads a DOCTYPE in its own way, comments included, so it gets only what was checked.
        quoted = {name: escape(value, {'"': "&quot;"}) for name, value in self._entities.items()}
        declarations = "".join(f'<!ENTITY {name} "{value}">' for name, value in quoted.items())
        doctype = f"<!DOCTYPE rdf:RDF [{declarations}]>" if declarations else ""
        lines = self._skipped_lines + self._data.count(b"\n", 0, self._root_offset)
        return doctype.encode() + b"\n" * lines + self._data[self._root_offset :]

    def _feed(self, data: bytes, *, final: bool) -> None:
        try:
            self._parser.Parse(data, final)
        except expat.ExpatError as error:
            if final:
                self._refuse("the XML ends too early", "The file may have been cut short: copy it again.")
            self._refuse(f"this is not well-formed XML: {expat.ErrorString(error.code)}")

    def _start_root(self, *_: object) -> None:
        self._root_offset = self._parser.CurrentByteIndex
        self._parser.StartElementHandler = None

    def _declare(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None:
            self._refuse(f"the entity {name} is external, and those are never fetched", _WRITE_OUT)
        if is_parameter or "<" in value:
            self._refuse(f"the entity {name} holds markup, not plain text", _WRITE_OUT)
        if len(self._entities) >= _MOST_ENTITIES:
            self._refuse(f"there are more than {_MOST_ENTITIES} entities", _WRITE_OUT)
        if len(value) <= _LONGEST_ENTITY:
            value = _REFERENCE.sub(self._expand, value)
        self._growth += len(value) * self._data.count(f"&{name};".encode())
        if len(value) > _LONGEST_ENTITY or self._growth > _ALWAYS_ALLOWED + _MOST_GROWTH * len(self._data):
            self._refuse(f"the entity {name} expands to too much text", _WRITE_OUT)
        self._entities[name] = value

    def _expand(self, reference: re.Match[str]) -> str:
        name = reference[1]
        if name not in self._entities and name not in _PREDEFINED:
            self._refuse(f"the entity {name} is used before it is declared")
        return _PREDEFINED.get(name) or self._entities[name]

    def _refuse(self, cause: str, fix: str = "") -> NoReturn:
        line = self._parser.CurrentLineNumber + self._skipped_lines
        raise InputError(cause, path=self._path, line=line, fix=fix) from None
