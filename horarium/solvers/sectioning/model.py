"""The exact model, for some students while the others stay where they are.

It is the flow network with gains of Cheng, Kruk and Lipman, with the arcs that are implied left out. A
student's flow through a course equals that through each of its subparts. It passes one section of each, whose
arc has the limit as its capacity. In place of time slots of capacity one it passes cliques of sections that
clash, which also covers travel.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr

from horarium.solvers.sectioning.offer import UNMET, Offer, Request, Schedule, mask_of, members, union
from horarium.solvers.sectioning.tariff import Tariff


class FlowModel:
    def __init__(self, offer: Offer, schedules: Sequence[Schedule], free: Sequence[int]) -> None:
        self.model = cp_model.CpModel()
        self._offer, self._schedules = offer, schedules
        self._sizes = offer.loads(schedules)
        self._flows: dict[int, list[dict[int, IntVar]]] = {}
        """For each request of each free student, whether it passes each section that it may."""
        self._met: dict[int, list[IntVar]] = {}
        self._cliques: dict[int, list[list[int]]] = {}
        self._through: dict[int, list[IntVar]] = defaultdict(list)
        leaving = offer.loads(schedules[student] for student in free)
        self._staying = [size - gone for size, gone in zip(self._sizes, leaving, strict=True)]
        self._full = mask_of(each for each, size in enumerate(self._staying) if size >= offer.seats[each])
        for student in free:
            self._add_student(student)
        for section, flows in self._through.items():
            if self._staying[section] + len(flows) > offer.seats[section]:
                self.model.add(self._size(section) <= offer.seats[section])

    def cost(self, tariff: Tariff, now: int) -> LinearExpr:
        """Of all students, given what their present schedules cost."""
        terms = list(self._terms(tariff))
        weights = [int(weight) for weight, _, _ in terms]
        present = sum(int(weight) * value for weight, _, value in terms)
        return LinearExpr.weighted_sum([each for _, each, _ in terms], weights) + (now - present)

    def schedules(self, solver: cp_model.CpSolver) -> list[Schedule]:
        offer, schedules = self._offer, list(self._schedules)
        for student, flows in self._flows.items():
            taken = (mask_of(each for each, flow in own.items() if solver.value(flow)) for own in flows)
            schedules[student] = tuple(
                next((way for way in offer.ways_of[request.course] if offer.ways[way].mask == mask), UNMET)
                for request, mask in zip(offer.applicants[student].requests, taken, strict=True)
            )
        return schedules

    def _add_student(self, student: int) -> None:
        requests, barred = self._offer.applicants[student]
        self._flows[student], self._met[student] = [], []
        for request, held in zip(requests, self._schedules[student], strict=True):
            flows, met = self._add_request(request, barred | self._full, held)
            self._flows[student].append(flows)
            self._met[student].append(met)
        own = {section: flow for flows in self._flows[student] for section, flow in flows.items()}
        for section, flow in own.items():
            self._through[section].append(flow)
        if (mask := mask_of(own)) not in self._cliques:
            self._cliques[mask] = list(_cliques(mask, self._offer.clashes))
        for clique in self._cliques[mask]:
            self.model.add_at_most_one(own[each] for each in clique)

    def _add_request(self, request: Request, closed: int, held: int) -> tuple[dict[int, IntVar], IntVar]:
        offer, catalogue = self._offer, self._offer.master.problem.catalogue
        masks = (offer.ways[way].mask for way in offer.ways_of[request.course])
        taken = () if held == UNMET else offer.ways[held].sections
        open_sections = members(union(mask for mask in masks if not mask & closed))
        flows = {section: self._flag(section in taken) for section in open_sections}
        forms = []
        for subparts in catalogue.configurations_of[offer.courses[request.course]].values():
            forms.append(self._flag(any(each in taken for each in offer.subparts[subparts[0]])))
            for sections in map(offer.subparts.__getitem__, subparts):
                self.model.add_exactly_one([~forms[-1], *(flows[each] for each in sections if each in flows)])
        for section, flow in flows.items():
            own = catalogue.section[offer.sections[section]]
            if own.parent is not None:
                self.model.add_implication(flow, flows[offer.number[own.parent]])
                if catalogue.subpart.keys().isdisjoint(own.produces):
                    self.model.add_implication(flows[offer.number[own.parent]], flow)
        if len(forms) == 1:
            return flows, forms[0]
        met = self._flag(held != UNMET)
        self.model.add_exactly_one([~met, *forms])
        return flows, met

    def _terms(self, tariff: Tariff) -> Iterator[tuple[float, IntVar, int]]:
        """Each weight, with its variable and that variable's present value."""
        offer, by_kind = self._offer, tariff._replace(minute=0)
        for student, met in self._met.items():
            held = self._schedules[student]
            for request, flag, way in zip(offer.applicants[student].requests, met, held, strict=True):
                yield -by_kind.loss(request, offer), flag, way != UNMET
            if tariff.minute:
                taken = offer.sections_in(held)
                for section, flow in (each for flows in self._flows[student] for each in flows.items()):
                    minutes = offer.master.meetings_of[offer.sections[section]].minutes
                    yield -tariff.minute * minutes, flow, section in taken
            if tariff.incomplete:
                has_gap = self._flag(UNMET in held)
                self.model.add_bool_and(met).only_enforce_if(~has_gap)
                yield tariff.incomplete, has_gap, UNMET in held
        for section in self._through if tariff.over else ():
            over = self._count(now := max(0, self._sizes[section] - offer.limit[section]))
            self.model.add(over >= self._size(section) - offer.limit[section])
            yield tariff.over, over, now
        for sections in offer.subparts.values() if tariff.uneven else ():
            if len(sections) > 1 and any(each in self._through for each in sections):
                sizes = [self._sizes[each] for each in sections]
                least, excess = (
                    self._count(min(sizes)),
                    self._count(now := max(0, max(sizes) - min(sizes) - 1)),
                )
                for each in sections:
                    self.model.add(least <= self._size(each))
                    self.model.add(self._size(each) <= least + 1 + excess)
                yield tariff.uneven, excess, now

    def _size(self, section: int) -> LinearExpr:
        return LinearExpr.sum(self._through.get(section, [])) + self._staying[section]

    def _flag(self, now: bool) -> IntVar:
        flag = self.model.new_bool_var("")
        self.model.add_hint(flag, now)
        return flag

    def _count(self, now: int) -> IntVar:
        number = self.model.new_int_var(0, len(self._schedules), "")
        self.model.add_hint(number, now)
        return number


def _cliques(sections: int, clashes: Sequence[int]) -> Iterator[list[int]]:
    """Sets of sections that all clash, among which is every pair that does."""
    neighbours = {each: clashes[each] & sections & ~(1 << each) for each in members(sections)}
    uncovered = dict(neighbours)
    for first in neighbours:
        while uncovered[first]:
            clique, candidates = [first], neighbours[first]
            while candidates:
                clique.append(next(members(candidates & uncovered[first] or candidates)))
                candidates &= neighbours[clique[-1]]
            whole = mask_of(clique)
            for each in clique:
                uncovered[each] &= ~whole
            yield clique
