import re

from hypothesis import given
from hypothesis import strategies as st

from horarium.reports.names import file_stem


@given(st.text(max_size=400))
def test_any_id_gives_a_short_plain_name(id_):
    assert re.fullmatch(r"[a-z0-9][a-z0-9-]{0,31}-[0-9a-f]{12}", file_stem(id_))


def test_ids_that_a_file_system_would_confuse_get_different_names():
    ids = ["ab", "AB", "a/b", "a\\b", "a.b", "áb", "ab.", "ab ", "..", "", "x" * 300, "x" * 301]
    assert len(set(map(file_stem, ids))) == len(ids)


def test_names_never_change_because_people_subscribe_to_them():
    assert file_stem("abc") == "abc-ba7816bf8f01"  # The SHA-256 standard's own example.
