from horarium.solvers.annealer import Outcome
from horarium.solvers.relay.course import Course
from horarium.solvers.relay.legs import Replica
from horarium.solvers.relay.population import dealt, grown, selected


def replica(mean_cost, unplaced=0, cost=0):
    return Replica(Outcome((unplaced, cost), None, None), mean_cost)


def course(legs, done=0):
    return Course(None, 0.0, 1.0, legs, done)


def test_the_worst_by_mean_cost_gives_way_to_the_best_whatever_it_costs_at_the_moment():
    population = [replica(3), replica(9, cost=-5), replica(1, cost=99), replica(2)]
    assert sorted(each.mean_cost for each in selected(population, course(legs=40))) == [1, 1, 2, 3]


def test_no_cost_makes_up_for_an_activity_left_out():
    whole, partial = replica(100), replica(0, unplaced=1)
    assert selected([partial, whole], course(legs=1)) == (whole, whole)
    assert grown([partial, whole], 3) == (whole,) * 3


def test_more_legs_do_not_mean_more_selection():
    population = [replica(1), replica(2)]

    def culls(legs):
        return sum(population[1] not in selected(population, course(legs, done)) for done in range(legs))

    assert 0 < culls(40) == culls(320) < 40


def test_every_replica_is_dealt_once_and_no_hand_is_empty():
    assert dealt("abcde", 2) == [("a", "c", "e"), ("b", "d")]
    assert dealt("ab", 3) == [("a",), ("b",)]
