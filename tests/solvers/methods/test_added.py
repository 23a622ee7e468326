"""Slips in another package's method are named as its own."""

import pytest

from horarium import HorariumError, negotiate, solve
from tests import plugins, tiny_session


@pytest.mark.parametrize(
    ("kind", "message"),
    [
        ("Undecorated", "has settings but no @dataclass"),
        ("Unset", "depth of the method 'mine.new' has no default"),
        ("Faulty", r"tests.plugins.Faulty failed \(ZeroDivisionError: a slip\)"),
    ],
)
@pytest.mark.parametrize("search", [solve, negotiate])
def test_a_faulty_method_is_a_clear_error(tmp_path, monkeypatch, search, kind, message):
    plugins.install(tmp_path, monkeypatch, **{"mine.new": f"tests.plugins:{kind}"})
    with pytest.raises(HorariumError, match=message):
        search(tiny_session.PROBLEM, iterations=100, method="mine.new")
