from benchmarks.quality.runs import Record, Run
from benchmarks.speedup import speedup_table


def test_the_speedup_compares_moves_a_second_and_not_moves():
    def record(name, workers, moves, seconds):
        return Record(Run("horarium", name, 4, workers, 1), moves=moves, seconds=seconds)

    records = [record("a", 1, 8e6, 4), record("a", 2, 6e6, 2), record("b", 1, 4e6, 4), record("b", 2, 8e6, 4)]

    assert speedup_table(records).splitlines()[2:] == [
        "| a | 2.0 | 3.0 | 1.50 |",
        "| b | 1.0 | 2.0 | 2.00 |",
        "| mean |  |  | 1.75 |",
    ]
