from tests.agents.campus import CAMPUS, in_the_hall, rivals_for_the_hall, talk


def test_the_hall_goes_to_whoever_comes_first():
    winners = set()
    for seed in range(6):
        result = talk(rivals_for_the_hall({"A1": 8, "B1": 11}), "first-come", seed=seed)
        assert in_the_hall(result) == [result.decisions[0].changes[0].activity]
        winners.update(in_the_hall(result))
    assert winners == {"A1", "B1"}


def test_a_turn_moves_nothing_of_another_department():
    for decision in talk(protocol="first-come").decisions:
        for change in decision.changes:
            assert change.cause.sender.id == CAMPUS.activity[change.activity].department
