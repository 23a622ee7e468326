"""Building the elements of a file."""

from pathlib import Path
from typing import Any

from lxml import etree

from horarium.adapters.text import quoted
from horarium.errors import UnsupportedError

Node = Any
_DTD = '"-//ITC 2019//DTD Problem Format/EN" "http://www.itc2019.org/competition-format.dtd"'


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path

    def add(self, above: Node | None, tag: str, /, **attributes: object) -> Node:
        """A new last child, or a root. Attributes that are None are left out."""
        node = etree.Element(tag) if above is None else etree.SubElement(above, tag)
        for name, value in attributes.items():
            try:
                if value is not None:
                    node.set(name, str(value))
            except ValueError:
                raise UnsupportedError(
                    f"{self.path}: XML cannot hold the control character in {quoted(str(value))}. Remove it."
                ) from None
        return node

    def encode(self, root: Node) -> bytes:
        prolog = f'<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE {root.tag} PUBLIC {_DTD}>\n'
        return (prolog + etree.tostring(root, encoding="unicode", pretty_print=True)).encode()
