import pytest

from tests import plugins


@pytest.fixture(autouse=True)
def added(folder, monkeypatch):
    plugins.install_these(folder, monkeypatch)


def test_a_broken_package_hides_no_other_method(run):
    outcome = run("methods")

    assert outcome.status == 0
    assert {
        "ceiling (improves a timetable)",
        "colour (does not improve a timetable)",
        "broken (broken)",
        "odd (broken)",
        "tagged (does not improve a timetable, from tests)",
    } <= set(outcome.lines)
    assert "no_such_module" in outcome.out and "not a subclass" in outcome.out


def test_each_own_method_and_setting_is_explained(run):
    entries = {each["name"]: each for each in run("methods --json").json["methods"]}
    own = [each for each in entries.values() if each["package"] == "horarium"]

    assert len(own) > 10 and all(each["summary"] for each in own)
    assert all(setting["meaning"] for each in own for setting in each["settings"])
    assert entries["tagged"]["summary"] == ""
    assert entries["broken"]["error"] and not entries["tagged"]["error"]


def test_a_name_shows_that_method_alone(run):
    assert run("methods tagged --json").json["methods"][0]["settings"] == [
        {"name": "tag", "default": "", "allowed": "text", "meaning": "any text"}
    ]
    assert "tabu (" not in run("methods ceiling").out
    assert run("methods ceilling").status == run("methods broken").status == 2
