from benchmarks.papers import published, table


def test_a_cost_above_its_own_papers_average_is_marked_as_a_miss():
    costs = {
        ("hec-s-92", "ceiling:moves=kempe"): [11.0, 12.0],
        ("hec-s-92", "hybrid"): [10.7, 11.0],
        ("hec-s-92", "tabu"): [9.0, None],
        ("hec-s-92", "genetic"): [13.0],
    }
    row = table(costs, [method for _, method in costs]).splitlines()[-1]
    assert row == "| hec-s-92 | 11.50 (11.54) | 10.85 (10.8, **miss**) | infeasible | 13.00 |"


def test_an_instance_that_a_paper_leaves_out_has_no_average():
    assert published("kfu-s-93", "tabu") is published("pur-s-93", "ceiling") is None
