def test_each_suggestion_costs_what_it_says_and_is_one_step(opened):
    visitor = opened()
    suggestions = visitor.get("/suggestions", activity="STAT").json()["suggestions"]

    assert suggestions[0]["is_chain"]
    assert suggestions[0]["change"]["soft"] == -21
    for each in suggestions:
        state = visitor.post("/moves", placements=each["placements"]).json()
        assert (state["hard"], state["soft"]) == (0, 21 + each["change"]["soft"])
        assert visitor.post("/undo").json()["undo"] is None


def test_no_suggestion_moves_what_is_pinned(opened):
    visitor = opened()
    visitor.post("/pins", activities=["ALG", "MECH", "STAT"])

    # OPT shares ann with each of them, so only Wednesday is left.
    (only,) = visitor.get("/suggestions", activity="OPT").json()["suggestions"]

    assert [(each["activity"], each["period"]) for each in only["placements"]] == [("OPT", "wed")]
    assert visitor.get("/suggestions", activity="STAT").json()["suggestions"] == []
    assert visitor.get("/suggestions", activity="nothing").status_code == 400


def test_advice_follows_a_change_of_rules_and_proves_what_cannot_be_done(opened):
    visitor = opened()
    assert visitor.get("/why").json()["verdict"] == "unknown"
    visitor.post("/rules", add={"rule": "avoid periods", "when": "wed"})

    why = visitor.get("/why").json()
    advice = visitor.get("/suggestions", activity="OPT").json()

    # Ann has four exams, and three periods are left.
    assert why["verdict"] == "impossible"
    assert "ann" in why["proofs"][0]["sentence"]
    assert (advice["suggestions"], advice["proofs"]) == ([], why["proofs"][:1])
    assert (advice["bars"]["no clash"], advice["bars"]["avoid periods"]) == (3, 1)
