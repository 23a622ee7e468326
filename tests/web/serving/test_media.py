import pytest

from horarium.web.serving.media import best_match


@pytest.mark.parametrize(
    ("accept", "best"),
    [
        ("", "application/rdf+xml"),
        ("text/html, */*;q=0.8", "application/rdf+xml"),
        ("*/*, Text/CSV; charset=utf-8", "text/csv"),
        ("text/turtle;q=0.5, text/csv;q=0.9", "text/csv"),
        ("text/*, text/turtle;q=0", "text/csv"),
        ("image/png", None),
    ],
)
def test_the_most_wanted_type_is_chosen(accept, best):
    assert best_match(accept, ["application/rdf+xml", "text/turtle", "text/csv"]) == best
