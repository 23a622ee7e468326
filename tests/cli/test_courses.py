"""The commands on problems of weekly teaching."""

import pytest

from tests.adapters.course_samples import CTT_SOL, ECTT, TIM, TIM_SLN

FILES = {"week.ectt": ECTT, "week.sol": CTT_SOL, "events.tim": TIM, "events.sln": TIM_SLN}


@pytest.fixture(autouse=True)
def files(folder):
    for name, text in FILES.items():
        (folder / name).write_text(text)


@pytest.mark.parametrize(
    ("words", "headline"),
    [
        ("week.ectt", "8 lectures, 4 courses, 2 groups, 3 lecturers, 12 periods, 3 rooms"),
        ("week.ectt week.sol", "8 lectures, 4 courses, 2 groups, 3 lecturers, 12 periods, 3 rooms"),
        ("events.tim", "5 classes, 3 students, 6 enrolments, 45 periods, 2 rooms"),
        ("events.tim events.sln", "5 classes, 3 students, 6 enrolments, 45 periods, 2 rooms"),
    ],
)
def test_nothing_speaks_of_exams(run, words, headline):
    outcome = run(f"check {words} --all")
    assert outcome.status == 0
    assert headline in outcome.lines
    assert "exam" not in outcome.out.lower()


def test_only_the_criteria_of_the_formulation_are_reported(run):
    answer = run("check week.ectt week.sol --formulation UD3 --json").json
    soft = {each["name"]: each["cost"] for each in answer["constraints"] if not each["hard"]}
    assert soft == {"room capacity": 5, "windows": 4, "daily load": 8, "room suitability": 3}
    assert answer["soft"] == 20


def test_a_partial_post_enrolment_timetable_has_a_distance_to_feasibility(run, folder):
    (folder / "part.sln").write_text(TIM_SLN.replace("5 0", "-1 -1").replace("9 1", "-1 -1"))
    outcome = run("check events.tim part.sln")
    assert outcome.status == 1
    assert outcome.lines[-1] == "Not feasible: 2 classes unplaced (distance to feasibility 3). Cost 2."
    assert run("check events.tim part.sln --json").json["distance_to_feasibility"] == 3
    assert run("check events.tim events.sln --json").json["distance_to_feasibility"] == 0


def test_other_families_have_none(run, folder):
    (folder / "part.sol").write_text(CTT_SOL.replace("Alg rB 1 0\n", ""))
    assert run("check week.ectt part.sol").lines[-1].startswith("Not feasible: 1 lecture unplaced. Cost")
    for words in "week.ectt part.sol", "result.rdf":
        assert "distance_to_feasibility" not in run(f"check {words} --json").json


def test_rdf_keeps_the_formulation_and_convert_says_when_a_file_cannot(run):
    assert run("convert week.ectt week.rdf --formulation UD5 --timetable week.sol").status == 0
    assert run("check week.rdf --json").json["soft"] == 25
    assert "--formulation UD5" in run("convert week.rdf back.ectt").out
    assert "--formulation" not in run("convert week.ectt plain.ectt").out


@pytest.mark.parametrize("command", ["check", "solve", "validate"])
def test_a_formulation_is_not_ignored(run, command):
    outcome = run(f"{command} tiny.ttl --formulation UD1")
    assert outcome.status == 2
    assert "tiny.ttl: this problem has its own rules" in outcome.err


@pytest.mark.parametrize("problem", ["week.ectt --formulation UD4", "events.tim"])
def test_the_shapes_accept_both_families(run, problem):
    assert run(f"validate {problem}").status == 0


@pytest.mark.parametrize("problem", ["week.ectt", "week.ectt --formulation UD4", "events.tim"])
def test_solve_writes_what_check_reads(run, problem):
    solved = run(f"solve {problem} --iterations 5000 --workers 1 -o out.sol -o out.rdf --json").json
    assert solved["feasible"]
    for words in f"{problem} out.sol", "out.rdf":
        assert run(f"check {words} --json").json["constraints"] == solved["constraints"]


def test_merge_takes_a_formulation(run, folder):
    (folder / "other.ectt").write_text(ECTT)
    for name in "UD2", "UD5":
        assert run(f"merge week.ectt other.ectt -o {name}.ttl --formulation {name}").status in (0, 1)
    assert (folder / "UD2.ttl").read_text() != (folder / "UD5.ttl").read_text()
