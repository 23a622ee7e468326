"""`solve` on ITC2019 files, to a solution that `check` reads back."""

import json

import pytest

from tests.adapters.itc2019.samples import EXAMPLE, dtd_faults
from tests.public_data import DATA, needs_data


def solved_and_checked(run, problem, solution, *options):
    solved = run("solve", problem, "-o", solution, "--iterations", 20_000, "--workers", 1, "--json", *options)
    checked = run("check", problem, solution, "--json")
    assert (solved.status, checked.status) == (0, 0)
    assert json.loads(solved.out)["soft"] == json.loads(checked.out)["soft"] > 0


def test_the_solution_names_its_author(run, tmp_path):
    solved_and_checked(run, EXAMPLE, tmp_path / "s.xml", "--author", "Timetabling & Co")
    assert 'author="Timetabling &amp; Co"' in (tmp_path / "s.xml").read_text(encoding="utf-8")


@needs_data
@pytest.mark.parametrize("name", ["muni-fi-spr16", "pu-cs-fal07", "tg-fal17"])
def test_a_real_problem_is_feasible_with_all_students_enrolled(run, tmp_path, name):
    solved_and_checked(run, DATA / "itc2019" / f"{name}.xml", tmp_path / "s.xml")
    assert dtd_faults(tmp_path / "s.xml") == []
