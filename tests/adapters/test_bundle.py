import threading
from dataclasses import replace

import pytest

from horarium import adapters
from horarium.adapters.bundle import load_bundle
from horarium.agents.wishes import wisher
from horarium.errors import InputError, NoPeriodsError, collected_notes, remark
from tests.tiny_session import PROBLEM, TIMETABLE

PLAIN = replace(PROBLEM, demands=())
WISH = "rule,exams,when,weight\nonly periods,ALG,2027-05-11,3\n"


def places(timetable):
    return [each.place for each in timetable.placements]


@pytest.mark.parametrize("problem", ["", "exams.xlsx", "session.xlsx", "session.ttl"])
@pytest.mark.parametrize("timetable", ["result.csv", "result.xlsx", "result.rdf"])
def test_a_problem_its_timetable_and_wishes_are_told_apart(tmp_path, problem, timetable):
    adapters.write(PLAIN, tmp_path / problem)
    adapters.write(replace(TIMETABLE, problem=PLAIN), tmp_path / timetable)
    (tmp_path / "math-wishes.csv").write_text(WISH)
    (tmp_path / "photo.png").write_bytes(b"\x89PNG\0\0")
    with collected_notes() as notes:
        found = load_bundle(tmp_path)
    assert places(found) == places(TIMETABLE)
    assert list(filter(None, map(wisher, found.problem.constraints))) == ["MATH"]
    assert notes == ["Not read as part of the problem: photo.png."]


def test_toronto_files_come_as_a_pair_and_need_their_periods(tmp_path):
    for name, text in {"t.crs": "1 1\n2 1\n", "t.stu": "1 2\n", "t.sol": "1 0\n2 2\n"}.items():
        (tmp_path / name).write_text(text)
    with pytest.raises(NoPeriodsError):
        load_bundle(tmp_path)
    assert [each.period for each in load_bundle(tmp_path, periods=3).placements] == ["0", "2"]


def test_of_several_timetables_none_is_guessed_and_several_problems_are_refused(tmp_path):
    adapters.write(PLAIN, tmp_path / "a.xlsx")
    for name in "one.csv", "two.csv":
        adapters.write(TIMETABLE, tmp_path / name)
    with collected_notes() as notes:
        assert load_bundle(tmp_path).activity.keys() == PLAIN.activity.keys()
    assert "there are several: one.csv and two.csv" in notes[0]
    adapters.write(PLAIN, tmp_path / "b.xlsx")
    with pytest.raises(InputError, match=r"a\.xlsx and b\.xlsx are each a problem"):
        load_bundle(tmp_path)


def test_notes_stay_with_the_thread_that_made_them():
    both_collecting, found = threading.Barrier(2), {}

    def read(name):
        with collected_notes() as found[name]:
            both_collecting.wait()
            remark(name)
            both_collecting.wait()

    other = threading.Thread(target=read, args=("theirs",))
    other.start()
    read("ours")
    other.join()
    assert found == {"ours": ["ours"], "theirs": ["theirs"]}
