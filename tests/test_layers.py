"""Imports point one way."""

import re
from pathlib import Path

import pytest

import horarium

LAYERS = [{"ontology", "cluster"}, {"adapters", "solvers"}, {"agents"}, {"reports"}, {"web"}, {"cli"}]


@pytest.mark.parametrize("package", sorted(set().union(*LAYERS)))
def test_a_package_imports_only_those_below_it(package):
    height = next(number for number, layer in enumerate(LAYERS) if package in layer)
    barred = "|".join(set().union(*LAYERS[height:]) - {package})
    importing = re.compile(rf"^\s*(from|import) horarium(\.| import )({barred})\b", re.MULTILINE)
    sources = list((Path(horarium.__file__).parent / package).rglob("*.py"))

    assert sources
    assert not [each for each in sources if barred and importing.search(each.read_text("utf-8"))]
