"""Departments that use their links, and the tiny problem with a wish in it."""

from dataclasses import replace

from horarium.ontology import constraints as kinds
from tests.agents.campus import wish
from tests.tiny_session import PROBLEM, TIMETABLE
from tests.web.visitor import OFFICE

ON_WEDNESDAY = wish("MATH", kinds.OnlyPeriods, "ALG", 3, periods=frozenset({"wed"}), title="After revision")


def wishing(*wishes):
    return replace(TIMETABLE, problem=replace(PROBLEM, constraints=(*PROBLEM.constraints, *wishes)))


def secrets_of(visitor):
    links = visitor.get("/links", OFFICE).json()
    return {each["department"]: each["link"].removeprefix("/#department=") for each in links}


class Department:
    def __init__(self, visitor, id_):
        self.client, self.secret = visitor.client, secrets_of(visitor)[id_]
        self.headers = {"authorization": f"Bearer {self.secret}"}

    def get(self):
        return self.client.get("/api/department", headers=self.headers)

    @property
    def wishes(self):
        return self.get().json()["wishes"]

    def add(self, kind, activities, **more):
        wish = {"kind": kind, "activities": activities.split(), **more}
        return self.client.post("/api/department/wishes", json=wish, headers=self.headers)

    def reweigh(self, id_, importance):
        weighing = {"id": id_, "importance": importance}
        return self.client.patch("/api/department/wishes", json=weighing, headers=self.headers)

    def remove(self, id_):
        return self.client.delete("/api/department/wishes", params={"id": id_}, headers=self.headers)
