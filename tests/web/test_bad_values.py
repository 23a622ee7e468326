"""Each field of a sound request is given values that no form would send."""

import json

import pytest

from tests.web.visitor import OFFICE

TEXTS = "\ud800", "a\0b", "x" * 200_000
NUMBERS = 10**30, 10**9, -1, float("nan"), float("inf")
BOOKING = {"room": "HALL", "seats": 1, "extra_time": 0}
SOUND = [
    ("/moves", {"placements": [{"activity": "OPT", "period": "wed", "rooms": [BOOKING]}], "note": "late"}),
    ("/pins", {"activities": ["ALG"]}),
    ("/rules", {"rules": [2], "weight": "3", "times": "2", "level": 2, "parameters": {"max_gap": 3}}),
    ("/rules", {"add": {"rule": "exams a student", "number": "2", "days": "1", "title": "Load"}}),
    ("/versions", {"name": "Draft"}),
    ("/links", {"department": "MATH"}),
]


def spoilt(value):
    """Copies with one bad value each."""
    if isinstance(value, dict):
        return [{**value, name: bad} for name, each in value.items() for bad in spoilt(each)]
    if isinstance(value, list):
        return [[bad] for bad in spoilt(value[0])]
    return TEXTS if isinstance(value, str) else NUMBERS


def is_refusal(answer):
    return answer.is_client_error and 0 < len(answer.json()["message"]) < 5000


@pytest.mark.parametrize(("route", "sound"), SOUND)
def test_a_bad_value_is_refused_in_a_few_words_and_nothing_is_journalled(opened, app, route, sound):
    visitor = opened()

    def post(body):
        headers = {**OFFICE, "content-type": "application/json"}
        return visitor.client.post(
            visitor.path + route, content=json.dumps({**body, "revision": 0}), headers=headers
        )

    assert [ascii(body)[:200] for body in spoilt(sound) if not is_refusal(post(body))] == []
    assert not (app.state.workspace.folder / visitor.id / "journal.jsonl").exists()
    assert post(sound).is_success


def test_a_weight_cannot_be_multiplied_beyond_what_a_file_holds(opened):
    visitor = opened()

    assert visitor.post("/rules", rules=[3], times="9" * 17).is_success
    assert "more than 18 digits" in visitor.post("/rules", rules=[3], times="9" * 17).json()["message"]


def test_only_files_may_be_large(opened):
    assert opened().post("/moves", note="x" * 10**7).status_code == 413
