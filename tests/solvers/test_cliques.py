import random
from itertools import combinations

import pytest

from horarium.solvers.cliques import largest_clique


@pytest.mark.parametrize("seed", range(20))
def test_it_matches_brute_force(seed):
    rng = random.Random(seed)
    edges = {pair for pair in combinations(range(11), 2) if rng.random() < 0.55}
    neighbours = [[b for b in range(11) if (min(a, b), max(a, b)) in edges] for a in range(11)]
    cliques = [c for n in range(12) for c in combinations(range(11), n) if edges >= set(combinations(c, 2))]

    found = tuple(largest_clique(neighbours))

    assert found in cliques
    assert len(found) == len(cliques[-1])
