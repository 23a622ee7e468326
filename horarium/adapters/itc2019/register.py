"""The ids of a file: each is defined once, and each that is used is defined, earlier or later."""

from horarium.adapters.text import quoted
from horarium.adapters.xml_stream import Element


class Register:
    def __init__(self) -> None:
        self._lines: dict[tuple[str, str], int] = {}
        self._awaited: dict[tuple[str, str], Element] = {}

    def define(self, element: Element) -> str:
        id_ = element.text("id")
        if first := self._lines.get((element.tag, id_)):
            fix = "Remove one of the two, or give it another id."
            raise element.error(f"{element.tag} {quoted(id_)} is already on line {first}", fix)
        self._lines[element.tag, id_] = element.line
        return id_

    def use(self, element: Element, tag: str = "", attribute: str = "id") -> str:
        """The id that the element names. It is of the element's own kind, unless another is given."""
        key = tag or element.tag, element.text(attribute)
        if key not in self._lines:
            self._awaited.setdefault(key, element)
        return key[1]

    def check(self) -> None:
        for (tag, id_), element in self._awaited.items():
            if (tag, id_) not in self._lines:
                raise element.error(f"there is no {tag} {quoted(id_)}", f"Correct the id, or add the {tag}.")
