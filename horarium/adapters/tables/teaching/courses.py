"""The courses and classes tables, as plans of classes."""

from collections import defaultdict
from dataclasses import replace
from functools import partial

from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.entities import Register
from horarium.adapters.tables.finding import Tables
from horarium.adapters.tables.teaching.plans import ANY_KIND, Plan, Planner, read_kind
from horarium.adapters.tables.teaching.resources import Resources, shares
from horarium.adapters.tables.teaching.schema import KINDS
from horarium.ontology.entities import Course, Product
from horarium.wording import listing


class Syllabus:
    """Rows of the classes table take the place of their course's classes of that kind."""

    def __init__(self, tables: Tables, resources: Resources, planner: Planner) -> None:
        self._resources, self._planner = resources, planner
        self.courses = Register(
            Course,
            "course",
            tables.get("courses"),
            lambda row: {"department": row.get("department", resources.departments.id)},
        )
        self.series = Register(
            Product,
            "series",
            tables.get("series"),
            lambda row: {"satisfies": row.get("courses", self.courses.ids) or frozenset()},
        )
        self._usual: dict[tuple[str, str], Plan] = {}
        self._split: dict[tuple[str, str], list[Plan]] = {}
        self._sizes: dict[str, int | None] = {}
        self._first: dict[str, Row] = {}
        self._uncounted: dict[tuple[object, ...], Row] = {}
        for row in tables.get("courses") or ():
            self._read_course(row)
        self._listed = [(row, self._read_class(row)) for row in tables.get("classes") or ()]
        if "courses" in tables:
            self._remark_on_blank_counts(tables["courses"])

    def plans(self) -> list[tuple[Row | None, Plan]]:
        """Each with its row, if it has one. Call it once all courses are mentioned."""
        listed = {(plan.course, plan.kind) for _, plan in self._listed}
        implied = [
            plan
            for course in self.courses.entities
            for kind in KINDS
            if (course.id, kind) not in listed
            for plan in self._split.get((course.id, kind)) or [self._usual_plan(course.id, kind)]
        ]
        rows = [*(self._first.get(plan.course) for plan in implied), *(row for row, _ in self._listed)]
        return list(zip(rows, self._sized([*implied, *(plan for _, plan in self._listed)]), strict=True))

    def _remark_on_blank_counts(self, table: Table) -> None:
        """A count of 0 is meant, and so are details that rows of the classes table draw on."""
        listed = {(plan.course, plan.kind) for _, plan in self._listed}
        for kind in KINDS:
            details = [column for column in table.positions if column.startswith(f"{kind} ")]
            if courses := [
                f"{id_} (row {row.number})"
                for id_, row in self._first.items()
                if (id_, kind) not in listed and not self._usual[id_, kind].lengths
                if not row.text(f"{kind}s") and any(map(row.text, details))
            ]:
                cause = f"{kind}s are described but not counted for {listing(courses)}, so there are none"
                table.remark(f"{cause}. Write how many there are in a week under '{kind}s'.")

    def _read_course(self, row: Row) -> None:
        id_ = row.text("course")
        first = self._first.setdefault(id_, row)
        if any(first.text(column) != row.text(column) for column in row.table.positions) and id_:
            cause = f"course {id_} is already in row {first.number}, with other details"
            row.fault("course", cause, "Keep one row.")
        department = row.get("department", self._resources.departments.id)
        course = self._planner.of_course(row, Plan(id_, title=row.text("title"), department=department))
        self._sizes[id_] = course.size
        self._usual[id_, ANY_KIND] = course = replace(course, size=None)
        for kind in KINDS:
            self._usual[id_, kind] = self._planner.of_kind(row, course, kind)
            self._split[id_, kind] = self._planner.split(row, self._usual[id_, kind])

    def _read_class(self, row: Row) -> Plan:
        course = (row.get if row.text("class") else row.need)("course", self.courses.id)
        kind = row.get("kind", read_kind) or "lecture"
        usual = self._usual_plan(course, kind) if course else Plan(kind=kind)
        plan = self._planner.of_class(row, usual)
        if usual.lengths and not plan.id and not row.text("a week"):
            first = self._uncounted.setdefault((course, kind, plan.groups, plan.weeks), row)
            if first is not row:
                cause = f"row {first.number} has the same course, kind, groups and weeks"
                row.fault("course", cause, "Keep one, or say in a column 'a week' how often each meets.")
        series = row.get("series", self.series.ids) or frozenset()
        return replace(plan, series=series, size=row.get("size", values.whole_number))

    def _usual_plan(self, course: str, kind: str) -> Plan:
        """A course that is only mentioned has the usual number of lectures."""
        lengths = (1,) * self._planner.usual_lectures * (kind == "lecture")
        return self._usual.get((course, kind)) or Plan(course, kind, lengths=lengths)

    def _sized(self, plans: list[Plan]) -> list[Plan]:
        """A course's size is shared among the classes that it is split into, as their groups' sizes are."""
        sections: dict[tuple[str, str], dict[str, int]] = defaultdict(dict)
        for plan in plans:
            sections[plan.course, plan.kind][plan.section] = self._resources.headcount(plan.groups)
        return list(map(partial(self._with_size, sections), plans))

    def _with_size(self, sections: dict[tuple[str, str], dict[str, int]], plan: Plan) -> Plan:
        size = self._sizes.get(plan.course)
        if size is None or plan.size is not None:
            return plan
        if not plan.section:
            return replace(plan, size=size)
        split = {name: heads for name, heads in sections[plan.course, plan.kind].items() if name}
        if all(split.values()):
            return replace(plan, size=-(-size * split[plan.section] // sum(split.values())))
        return replace(plan, size=shares(size, len(split))[list(split).index(plan.section)])
