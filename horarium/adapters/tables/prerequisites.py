"""The prerequisites, from a column of the exams table, a table of their own, or both."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from horarium.adapters.ids import IdMatcher
from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Faults, Row, Table
from horarium.adapters.tables.finding import Tables
from horarium.adapters.text import quoted
from horarium.errors import InputError, remark
from horarium.ontology.constraints import ClosenessConstraint, Constraint
from horarium.ontology.prerequisites import PrerequisiteCycleError, layers
from horarium.ontology.problem import Problem
from horarium.spelling import folded

_NOTHING = ("none", "nil", "no", "n/a", "na", "-", "\u2013", "\u2014")
_UNKNOWN = (
    "Correct it, or add it to the exams table. If it is not examined in this session, take it out and give "
    "the exam's stage in a column called layer."
)


class Network:
    """It keeps its faults apart, so that an export's prerequisites stop no session that ignores them."""

    def __init__(self, tables: Tables, problem: Problem) -> None:
        self._bare, self._faults = problem, Faults()
        self._matcher = IdMatcher(problem.activity, "exam")
        self._stated_by: dict[str, dict[str, Row]] = defaultdict(dict)
        self._layer: dict[str, int] = {}
        for name in ("exams", "prerequisites"):
            if name in tables and tables[name].positions.keys() & {"prerequisites", "layer"}:
                self._read(tables[name].reporting_to(self._faults))
        exams = tuple(
            replace(each, prerequisites=frozenset(self._stated_by[each.id]), layer=self._layer.get(each.id))
            for each in problem.activities
        )
        self.problem = replace(problem, activities=exams)
        self._check_for_cycle()

    def settled(self, constraints: Iterable[Constraint], faults: Faults) -> Problem:
        """The problem with its prerequisites. Faulty ones that nothing needs are passed over with a note."""
        is_used = any(isinstance(each, ClosenessConstraint) for each in constraints)
        if is_used or not self.problem.activities_of_student:
            faults.take(self._faults)
            return self.problem
        try:
            self._faults.raise_any()
        except InputError as error:
            remark(f"The prerequisites are not read, as no rule uses them and {error.path} has a fault.")
            return self._bare
        return self.problem

    def _read(self, table: Table) -> None:
        for row in table:
            # The exams table has reported its own blank ids.
            read = row.get if table.layout.name == "exams" else row.need
            exam = read("exam", lambda text: self._matcher.require(text, "Correct it, or delete the row."))
            needed, layer = row.get("prerequisites", self._listed) or (), row.get("layer", _layer)
            if exam is not None:
                self._stated_by[exam] |= dict.fromkeys(needed, row)
                if layer is not None and self._layer.setdefault(exam, layer) != layer:
                    row.fault("layer", f"exam {exam} already has layer {self._layer[exam]}", "Keep one.")

    def _listed(self, text: str) -> list[str]:
        return values.each_of(values.items(text), self._entry)

    def _entry(self, item: values.Item) -> list[str]:
        if item.is_quoted or self._matcher.find(item.text) is not None:
            return [self._matcher.require(item.text, _UNKNOWN)]
        if folded(item.text) in _NOTHING:
            return []
        if re.search(r"(?i)(^|\s)or\s", item.text):
            fix = "Keep the one that most students take."
            raise InputError(f"{quoted(item.text)} offers a choice of prerequisites", fix=fix)
        parts = [each for each in re.split(r"(?i)(?:^|\s+)and\s+|\s*[&+]\s*", item.text) if each]
        words = (word for part in parts for word in self._words(part))
        return values.each_of(
            map(values.Item, words), lambda each: [self._matcher.require(each.text, _UNKNOWN)]
        )

    def _words(self, text: str) -> list[str]:
        """Blanks part ids, unless they are within one, such as MA 101."""
        is_list = self._matcher.find(text) is None and any(map(self._matcher.find, text.split()))
        return text.split() if is_list else [text]

    def _check_for_cycle(self) -> None:
        try:
            layers(self.problem.activities)
        except PrerequisiteCycleError as error:
            for exam, needed in zip(error.cycle, [*error.cycle[1:], error.cycle[0]], strict=True):
                self._stated_by[exam][needed].fault("prerequisites", error.cause, error.fix)


def _layer(text: str) -> int:
    if (layer := values.whole_number(text)) < 1:
        raise InputError("there is no layer 0", fix="Layers count from 1.")
    return layer
