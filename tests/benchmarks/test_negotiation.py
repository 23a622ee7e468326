from benchmarks.negotiation import comparison_row


def test_the_distance_closed_is_measured_from_each_baseline_to_central():
    totals = {"central": 100, "mediated": 110, "first-come": 200, "blind": 150, "market": 120}
    runs = [{"protocol": protocol, "total": total} for protocol, total in totals.items()]
    assert comparison_row("x", runs) == ["x", "90%", "80%", "0.600", "1.500"]
