"""The courses of a problem file, with their configurations, subparts and classes."""

from horarium.adapters.itc2019.choices import Choices
from horarium.adapters.itc2019.register import Register
from horarium.adapters.itc2019.times import Times
from horarium.adapters.text import quoted
from horarium.adapters.xml_stream import Element
from horarium.ontology.entities import Configuration, Course, Section, Subpart


class Courses:
    def __init__(self, register: Register, times: Times) -> None:
        self._register, self._times = register, times
        self.courses: list[Course] = []
        self.configurations: list[Configuration] = []
        self.subparts: list[Subpart] = []
        self.sections: dict[str, Section] = {}
        self.time_choices, self.room_choices = Choices(), Choices()

    def add(self, element: Element) -> None:
        course = Course(id=self._register.define(element), stated_in=element.place)
        self.courses.append(course)
        for config in element.children:
            self._add_configuration(config, course.id)

    def _add_configuration(self, config: Element, course: str) -> None:
        id_ = self._register.define(config)
        self.configurations.append(Configuration(id=id_))
        classes: dict[str, Element] = {}
        for element in _required(config, "subpart"):
            subpart = Subpart(
                id=self._register.define(element), satisfies=frozenset([course]), configuration=id_
            )
            self.subparts.append(subpart)
            classes |= {self._add_class(each, subpart.id): each for each in _required(element, "class")}
        for class_, element in classes.items():
            if (parent := self.sections[class_].parent) is not None and parent not in classes:
                cause = f"the parent {quoted(parent)} is no class of config {quoted(id_)}"
                raise element.error(cause, "Name a class of another subpart of the same config.")
        for class_, element in classes.items():
            self._check_ancestors(self.sections[class_], element)

    def _add_class(self, element: Element, subpart: str) -> str:
        section = Section(
            id=self._register.define(element),
            produces=frozenset([subpart]),
            limit=element.number("limit") if element.get("limit") else None,
            parent=element.get("parent") or None,
            needs_room=element.flag("room", True),
            stated_in=element.place,
        )
        self.sections[section.id] = section
        times = [(self._times.id_of(each), each.number("penalty", 0)) for each in _required(element, "time")]
        self.time_choices.add(section.id, times)
        rooms = [(self._register.use(each), each.number("penalty", 0)) for each in element.all("room")]
        if section.needs_room != bool(rooms):
            cause = 'lists rooms, and has room="false"' if rooms else "has no <room>"
            fix = "Remove one or the other." if rooms else 'Add one, or give the class room="false".'
            raise element.error(f"class {quoted(section.id)} {cause}", fix)
        if rooms:
            self.room_choices.add(section.id, rooms)
        return section.id

    def _check_ancestors(self, section: Section, element: Element) -> None:
        """A student takes one class of a subpart, so no line of parents comes back to one."""
        subparts, ancestor = {section.produces}, section
        while ancestor.parent is not None:
            ancestor = self.sections[ancestor.parent]
            if ancestor.produces in subparts:
                cause = f"the parents of class {quoted(section.id)} come back to a subpart"
                raise element.error(cause, "Give each class a parent in a subpart above its own, or none.")
            subparts.add(ancestor.produces)


def _required(element: Element, tag: str) -> list[Element]:
    if not (children := element.all(tag)):
        raise element.error(f"{element.tag} {quoted(element.text('id'))} has no <{tag}>", "Add at least one.")
    return children
