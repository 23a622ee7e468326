from benchmarks.quality.fresh import Failure, run_afresh
from benchmarks.quality.runs import TOO_LARGE
from tests.benchmarks.made_up import task


def test_a_run_that_outgrows_its_memory_is_ended_as_too_large():
    record, solution = run_afresh(task("exam"), most_megabytes=1)

    assert (record.fault, record.cost, solution) == (TOO_LARGE, None, None)


def test_a_run_that_crashes_says_why():
    failure = run_afresh(task("exam")._replace(files={"exam_comp_set1.exam": b"[Exams:4]\n"}))

    assert isinstance(failure, Failure)
    assert "exam_comp_set1.exam" in failure.cause.splitlines()[-1]
