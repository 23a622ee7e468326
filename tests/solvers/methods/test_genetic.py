import numpy as np
import pytest

from horarium import check, solve
from horarium.adapters.synthetic.session import session
from horarium.solvers.methods.breeding import Population, breed
from horarium.solvers.methods.genetic import Genetic
from horarium.solvers.methods.relaxing import relaxed
from tests.solvers.methods.making import new_run, spread_problem

PROBLEM = spread_problem()


class Pen:
    """A population whose children can be watched one by one."""

    def __init__(self, **settings):
        self.method, self.run = Genetic(**{"strict": False} | settings), new_run(PROBLEM)
        self.method.build(self.run)
        self.population = Population.of(self.method.founders(self.run))
        self.search = self.run.emptied(relaxed(self.run.lowered, "genetic").timing)
        self.breed(0)

    def breed(self, children):
        """The genes and scores before."""
        before, lowered = (self.population.genes.copy(), self.population.scores.copy()), self.run.lowered
        lots = self.method.lots(self.population.genes, lowered)
        breed(self.search, self.population, self.method.rules(lowered), lots, children)
        return before

    def replacements(self, children):
        """For each child that is let in: whom it replaced, and the genes and scores before."""
        for _ in range(children):
            genes, scores = self.breed(1)
            for member in np.flatnonzero((genes != self.population.genes).any(axis=1)):
                yield member, genes, scores


def test_a_score_is_the_clashes_and_the_cost_that_the_reference_finds():
    pen = Pen(start="random", population=5)
    pen.breed(30)
    for genes, (faults, cost) in zip(pen.population.genes, pen.population.scores, strict=True):
        report = check(pen.run.lowered.timetable(genes, pen.search.best_bookings))
        assert faults == sum(each.amount for rule in report.criteria[:1] for each in rule.violations) > 0
        assert cost == report.soft


@pytest.mark.parametrize(("selection", "weight"), [("hierarchy", 10**9), ("weighted", 20)])
def test_a_child_mixes_the_better_two_of_three_and_replaces_the_third(selection, weight):
    orders_differ = False
    for seed in range(20):
        pen = Pen(
            start="random", population=3, mutations=0, swaps=0, replacement="worst", selection=selection
        )
        pen.population.genes[:] = np.random.default_rng(seed).integers(10, size=(3, 30))
        pen.population.scores[:] = -1
        pen.breed(0)
        ((member, genes, scores),) = pen.replacements(1)
        fitness = scores @ [weight, 1]
        assert fitness[member] == fitness.max()
        is_from = np.delete(genes, member, axis=0) == pen.population.genes[member]
        assert is_from.any(axis=0).all() and not is_from.all(axis=1).any()
        orders_differ |= (scores @ [10**9, 1]).argmax() != (scores @ [20, 1]).argmax()
    assert orders_differ


def test_by_quadrant_a_child_replaces_one_that_it_dominates_if_there_is_one():
    pen, cases = Pen(start="random"), 0
    for member, _, scores in pen.replacements(300):
        is_dominated = (scores >= pen.population.scores[member]).all(axis=1)
        is_dominated[np.lexsort(scores.T[::-1])[0]] = False
        cases += is_dominated.any()
        assert is_dominated[member] or not is_dominated.any()
    assert cases > 100


def test_by_quadrant_the_best_is_never_lost_to_children_with_clashes():
    pen = Pen(start="construct", population=4)
    best = min(pen.population.scores.tolist())
    pen.breed(200)
    assert min(pen.population.scores.tolist()) <= best


def test_if_strict_no_member_gives_way_to_a_worse_child():
    pen = Pen(start="random", strict=True)
    changes = [
        (scores[member].tolist(), pen.population.scores[member].tolist())
        for member, _, scores in pen.replacements(300)
    ]
    assert 50 < len(changes) < 300
    assert all(after <= before for before, after in changes)


def test_kin_differ_from_the_first_founder_in_few_genes():
    run = new_run(spread_problem(200, periods=30, density=0.05))
    Genetic().build(run)
    first, *kin = Genetic().founders(run)
    assert (first == run.worker.search.best_period).all()
    assert 0.01 < np.mean(kin != first) < 0.03


def test_it_breeds_gains_where_there_are_rooms_too():
    problem = session(exams=48, students=200)
    founders, bred = (solve(problem, iterations=each, workers=1, method="genetic") for each in (0, 300_000))
    assert bred.report.feasible
    assert bred.report.soft < founders.report.soft


def test_no_duplicate_is_let_in_even_as_the_population_converges():
    pen = Pen(start="random", population=5, mutations=0.1)
    pen.breed(5000)
    assert len(np.unique(pen.population.genes, axis=0)) == 5


def test_a_little_used_period_is_drawn_more_often():
    genes, lowered = np.tile(np.arange(30) % 9, (5, 1)), new_run(PROBLEM).lowered
    rare, mixed, uniform = (
        np.mean(Genetic(periods=each).lots(genes, lowered) == 9) for each in ("rare", "mixed", "uniform")
    )
    assert rare > mixed > uniform == pytest.approx(0.1)


def test_it_beats_its_founders_who_beat_one_construction():
    one, founders, bred = (
        solve(PROBLEM, iterations=iterations, workers=1, method=method).report.soft
        for method, iterations in [("construct", 0), ("genetic", 0), ("genetic", 300_000)]
    )
    assert bred < founders < one
