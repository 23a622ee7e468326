"""Plans of classes and students' choices, as one activity for each meeting in the week."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from horarium.adapters.ids import IdMatcher
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.enrolments import check_status
from horarium.adapters.tables.entities import Register
from horarium.adapters.tables.teaching.courses import Syllabus
from horarium.adapters.tables.teaching.plans import Plan
from horarium.adapters.tables.teaching.schema import KINDS
from horarium.ontology.entities import Lesson, Product, Student
from horarium.wording import plural


class Meetings:
    """Ids such as CS101-L2 and CS101-T1-CS1A depend on nothing but the course's own rows."""

    def __init__(self, syllabus: Syllabus, enrolments: Table | None, students: Register[Student]) -> None:
        self._takers: dict[str, set[str]] = defaultdict(set)
        in_classes = [
            (row, student)
            for row in enrolments or ()
            if (student := self._enrol(row, syllabus, students)) is not None
        ]
        self._lessons: dict[str, Lesson] = {}
        self._products = {each.id: each for each in syllabus.series.entities}
        self._numbers: Counter[str] = Counter()
        plans = [(row, plan) for row, plan in syllabus.plans() if plan.lengths]
        attendees = self._deal([plan for _, plan in plans])
        for row, plan in plans:
            for lesson in self._spell_out(plan, attendees[plan.course, plan.kind, plan.section]):
                self._add(replace(lesson, stated_in=row.place) if row else lesson, row)
        self._enrol_in_classes(in_classes)

    @property
    def lessons(self) -> tuple[Lesson, ...]:
        return tuple(self._lessons.values())

    @property
    def products(self) -> tuple[Product, ...]:
        return tuple(self._products.values())

    def _enrol(self, row: Row, syllabus: Syllabus, students: Register[Student]) -> str | None:
        """The student, if the row is for a single class, which is not known yet."""
        student = row.need("student", students.id)
        row.get("status", check_status)
        if row.text("class") and not row.text("course"):
            return student
        if (course := row.need("course", syllabus.courses.id)) and student:
            self._takers[course].add(student)
        return None

    def _enrol_in_classes(self, rows: list[tuple[Row, str]]) -> None:
        matcher, added = IdMatcher(self._lessons, "class"), defaultdict(set)
        for row, student in rows:
            if id_ := row.get("class", lambda text: matcher.require(text, "Correct it.")):
                added[id_].add(student)
        for id_, students in added.items():
            self._lessons[id_] = replace(
                self._lessons[id_], attendees=self._lessons[id_].attendees | students
            )

    def _deal(self, plans: list[Plan]) -> dict[tuple[str, str, str], frozenset[str]]:
        """A course's own students go to each whole class, and in turn to those that it is split into."""
        sections: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
        for plan in plans:
            sections[plan.course, plan.kind][plan.section] = None
        attendees = {}
        for (course, kind), names in sections.items():
            takers, split = sorted(self._takers[course]), list(filter(None, names))
            attendees[course, kind, ""] = frozenset(takers)
            for turn, name in enumerate(split):
                attendees[course, kind, name] = frozenset(takers[turn :: len(split)])
        return attendees

    def _spell_out(self, plan: Plan, attendees: frozenset[str]) -> Iterator[Lesson]:
        produces = plan.series or self._own_series(plan)
        for number, length in enumerate(plan.lengths, 1):
            yield KINDS.get(plan.kind, Lesson)(
                id=self._id(plan, number),
                title=plan.title,
                department=plan.department,
                duration=plan.duration,
                attendees=attendees,
                staff=plan.lecturers,
                produces=produces,
                groups=plan.groups,
                headcount=plan.size,
                period_count=length,
                weeks=plan.weeks,
                features=plan.features,
            )

    def _id(self, plan: Plan, number: int) -> str:
        if plan.id:
            return plan.id if len(plan.lengths) == 1 else f"{plan.id}-{number}"
        self._numbers[_name(plan)] += 1
        return _name(plan, self._numbers[_name(plan)])

    def _own_series(self, plan: Plan) -> frozenset[str]:
        if plan.course:
            title = (
                f"{plan.title or plan.course} {plural(plan.kind)}{f', {plan.section}' * bool(plan.section)}"
            )
            product = Product(id=_name(plan), title=title, satisfies=frozenset({plan.course}))
        elif len(plan.lengths) > 1:
            product = Product(id=plan.id, title=plan.title)
        else:
            return frozenset()
        return frozenset({self._products.setdefault(product.id, product).id})

    def _add(self, lesson: Lesson, row: Row | None) -> None:
        if self._lessons.setdefault(lesson.id, lesson) != lesson and row:
            column = "class" if row.text("class") else "course"
            row.fault(column, f"two classes have the id {lesson.id}", "Rename one class, course or group.")


def _name(plan: Plan, number: int | None = None) -> str:
    """Of a series, or with a number of one of its meetings."""
    return "-".join(filter(None, [plan.course, f"{plan.kind[0].upper()}{number or ''}", plan.section]))
