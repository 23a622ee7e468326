import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.baseline.costs import patterns


@given(st.lists(st.integers(0, 5), min_size=16, max_size=16))
def test_the_patterns_that_a_day_shows_add_up_to_its_cost(costs):
    found = list(patterns(np.array(costs)))

    def cost_of(mask):
        day = tuple(mask >> bit & 1 for bit in range(4))
        return sum(cost for first, shape, cost in found if day[first : first + len(shape)] == shape)

    assert list(map(cost_of, range(16))) == costs


def test_three_in_a_row_is_found_as_a_person_would_state_it():
    masks = np.arange(32)

    found = list(patterns(np.bitwise_count(masks & masks >> 1 & masks >> 2).astype(np.int64)))

    assert found == [(first, (1, 1, 1), 1) for first in range(3)]
