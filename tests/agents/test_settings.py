from collections import Counter

import pytest

from horarium.agents.settings import Setting
from horarium.errors import InputError


@pytest.mark.parametrize("text", ["honest", "silent=1,loss=0.1", "exaggerating=2,refusing=1,late=0.25"])
def test_a_setting_is_named_as_it_is_written(text):
    assert str(Setting.of(text)) == text


def test_each_drawn_department_gets_one_behaviour():
    conditions = Setting.of("exaggerating=2, refusing=1, silent=1, loss=0.1, late=0.3").conditions("ABCDE", 0)
    assert Counter(conditions.behaviours.values()) == {"exaggerating": 2, "refusing": 1, "silent": 1}
    assert (conditions.loss, conditions.lateness) == (0.1, 0.3)


def test_the_seed_draws_the_departments_whatever_their_order():
    setting = Setting(silent=1)
    assert setting.conditions("ABCDE", 3) == setting.conditions("EDCBA", 3)
    assert len({tuple(setting.conditions("ABCDE", seed).behaviours) for seed in range(10)}) > 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("quiet=1", "not a setting"),
        ("silent", "not a setting"),
        ("silent=0.5", "not a setting"),
        ("silent=1,silent=2", "twice"),
        ("silent=-1", "negative"),
        ("silent=2,refusing=1", "needs 3 departments"),
        ("loss=0.9", "from 0 to"),
        ("late=nan", "from 0 to"),
    ],
)
def test_a_bad_setting_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        Setting.of(text).conditions("AB", 0)
