"""XML files read piece by piece, as elements that know their lines. Nothing is ever fetched or expanded."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from lxml import etree

from horarium.adapters.text import MOST_DIGITS, Line, Source, is_whole_number, quoted
from horarium.errors import InputError, remark
from horarium.ontology.rdf.parsing import text_and_syntax
from horarium.wording import listing

_HEAD = 65_536
_PROLOG = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+", re.DOTALL)
_TAG = re.compile(r"<([\w.-]+)[\s/>]")
_PIECE = re.compile(r"[^\r\n]{0,4096}(?:\r?\r?\n|\r)|[^\r\n]{1,4096}")


class Shape(NamedTuple):
    """What an element may have. The children of a streamed one come after it, and not inside it."""

    attributes: Collection[str] = ()
    children: Mapping[str, "Shape"] = {}
    streamed: bool = False


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    path: Path
    line: int
    children: list["Element"] = field(default_factory=list)

    @property
    def place(self) -> str:
        return Line(self.path, self.line, "").place

    def error(self, cause: str, fix: str) -> InputError:
        return InputError(cause, path=self.path, line=self.line, fix=fix)

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def get(self, name: str) -> str:
        """An attribute that may be left out, and is then empty."""
        return self.attributes.get(name, "").strip()

    def text(self, name: str) -> str:
        if not (value := self.get(name)):
            raise self.error(f"<{self.tag}> has no {name}", f'Add {name}="..." to it.')
        return value

    def number(self, name: str, default: int | None = None, *, least: int = 0) -> int:
        if default is not None and not self.get(name):
            return default
        value = self.text(name)
        if not is_whole_number(value) or int(value) < least:
            fix = f"Write a whole number, {least} or more."
            if value.isascii() and value.isdigit() and not is_whole_number(value):
                fix = f"That is too large. Write a number of at most {MOST_DIGITS} digits."
            raise self.error(f"the {name} of <{self.tag}> is {quoted(value)}", fix)
        return int(value)

    def flag(self, name: str, default: bool) -> bool:
        value = self.get(name)
        if value.lower() not in ("", "true", "false"):
            raise self.error(f"the {name} of <{self.tag}> is {quoted(value)}", "Write true or false.")
        return value.lower() == "true" if value else default


def root_tag(source: Source) -> str | None:
    """The name of the outermost element, if the file starts as XML does."""
    head = source.head(_HEAD)
    tag = _TAG.match(head, _end_of_prolog(head))
    return tag[1] if tag else None


def stream(source: Source, tag: str, shape: Shape) -> Iterator[Element]:
    """Each streamed element as it opens, and each child of one whole, in the order of the file."""
    open_ = [(Element("", {}, source.path, 1), Shape(children={tag: shape}, streamed=True))]
    passed_over: set[tuple[str, str]] = set()
    for line, event, node in _events(source):
        if event == "end":
            element, own = open_.pop()
            if open_[-1][1].streamed:
                _free(node)
                if not own.streamed:
                    yield element
            continue
        element, (parent, around) = Element(node.tag, dict(node.items()), source.path, line), open_[-1]
        if element.tag not in around.children:
            raise _misplaced(element, parent, around)
        own = around.children[element.tag]
        for name in element.attributes:
            if name not in own.attributes and (element.tag, name) not in passed_over:
                passed_over.add((element.tag, name))
                remark(f"{element.place}: <{element.tag}> takes no {name}, so that is passed over.")
        open_.append((element, own))
        if own.streamed:
            yield element
        elif not around.streamed:
            parent.children.append(element)


def _end_of_prolog(text: str) -> int:
    prolog = _PROLOG.match(text)
    return prolog.end() if prolog else 0


def _start_of_root(text: str, path: Path) -> int:
    start = _end_of_prolog(text)
    if (entity := text.find("<!ENTITY", 0, start)) >= 0:
        fix = "Write their text out in place of them."
        raise _line_at(text, entity, path).error("entities are never expanded", fix)
    if text.startswith(("<!", "<?"), start):
        cause = "this is not well-formed XML: a declaration or a comment is broken"
        raise _line_at(text, start, path).error(cause, "Correct it, or remove it.")
    return start


def _line_at(text: str, offset: int, path: Path) -> Line:
    return Line(path, len(re.findall(r"\r?\r?\n|\r", text[:offset])) + 1, "")


def _events(source: Source) -> Iterator[tuple[int, str, Any]]:
    """The lines are counted here, because libxml2 only estimates those after the 65,535th."""
    text, _ = text_and_syntax(source.data, source.path)
    start = _start_of_root(text, source.path)
    # It never sees a DOCTYPE, so no entity is declared. With False, lxml would let an undeclared one pass.
    options: dict[str, Any] = {"resolve_entities": "internal", "load_dtd": False, "no_network": True}
    parser: Any = etree.XMLPullParser(("start", "end"), encoding="utf-8", **options)
    line = _line_at(text, start, source.path).number
    try:
        for piece in map(re.Match.group, _PIECE.finditer(text, start)):
            parser.feed(piece.encode())
            for event, node in parser.read_events():
                yield line, event, node
            line += piece[-1] in "\r\n"
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+(, column \d+)?", "", error.msg).strip()
        where = Line(source.path, line, "")
        raise where.error(f"this is not well-formed XML: {cause}", "Correct the markup there.") from None
    try:
        parser.close()
    except etree.XMLSyntaxError:
        where = Line(source.path, line - (text[-1:] in "\r\n"), "")
        raise where.error("the XML ends too early", "It may have been cut short: copy it again.") from None


def _free(node: Any) -> None:
    node.clear()
    while node.getprevious() is not None and node.getparent() is not None:
        del node.getparent()[0]


def _misplaced(element: Element, parent: Element, shape: Shape) -> InputError:
    known = listing(f"<{tag}>" for tag in shape.children)
    if not parent.tag:
        return element.error(
            f"the file holds <{element.tag}>, and not {known}", "Check that it is the right file."
        )
    fix = f"Remove it, or move it: <{parent.tag}> holds {f'only {known}' if known else 'no elements'}."
    return element.error(f"<{element.tag}> does not belong in <{parent.tag}>", fix)
