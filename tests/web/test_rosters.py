import horarium
from tests.tiny_roster import ROSTER


def test_a_roster_is_refused_in_a_sentence_and_not_kept(client, tmp_path):
    horarium.write(ROSTER, tmp_path / "roster.ttl")
    before = client.get("/api/problems").json()
    response = client.post("/api/problems", content=(tmp_path / "roster.ttl").read_bytes())
    assert response.is_client_error
    assert "cannot open a roster" in response.text
    assert client.get("/api/problems").json() == before
