import pytest

from benchmarks.quality.runs import Outcome
from benchmarks.quality.store import Store
from horarium import InputError
from tests.benchmarks.made_up import results

KEPT = results("any", [120, 98, 99, None], fields={"trace": [(0.5, 300.0)]}, best_known=100)


def filled(folder, records=KEPT.records):
    store = Store(folder)
    for record in records:
        store.add(Outcome(record, f"seed {record.run.seed}".encode()))
    return store


def test_records_come_back_as_they_were_kept(tmp_path):
    filled(tmp_path)

    assert list(Store(tmp_path).records.values()) == KEPT.records


def test_a_line_that_a_crash_cut_short_is_dropped_and_spoils_no_later_one(tmp_path):
    filled(tmp_path, KEPT.records[:2])
    lines = tmp_path / "runs.jsonl"
    lines.write_bytes(lines.read_bytes()[:-20])

    filled(tmp_path, KEPT.records[2:])

    assert [run.seed for run in Store(tmp_path).records] == [1, 3, 4]


@pytest.mark.parametrize("line", ["words", "[1]", "{}", '{"run": {"seed": 1}, "trace": []}'])
def test_a_line_that_is_no_record_is_named(tmp_path, line):
    (tmp_path / "runs.jsonl").write_text(f"{line}\n")

    with pytest.raises(InputError, match=r"runs\.jsonl, line 1: this is not the record of a run"):
        Store(tmp_path)


def test_only_the_best_timetable_below_the_best_known_cost_is_copied(tmp_path):
    store, folder = filled(tmp_path), tmp_path / "records"

    assert store.copy_if_record(results("any", [], best_known=98).instance, folder) is None
    assert store.copy_if_record(results("any", []).instance, folder) is None
    assert store.copy_if_record(KEPT.instance, folder) == (KEPT.records[1], 100, folder / "any.98.sol")
    assert [each.read_text() for each in folder.iterdir()] == ["seed 2"]
