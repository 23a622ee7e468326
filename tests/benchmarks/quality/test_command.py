import pytest

from benchmarks.quality.command import main
from benchmarks.quality.measuring import measure
from benchmarks.quality.options import parse
from benchmarks.quality.store import Store
from tests.adapters.samples import save
from tests.benchmarks.made_up import FILES


@pytest.fixture
def data(tmp_path):
    (folder := tmp_path / "data").mkdir()
    for name, text in FILES["toronto"].items():
        save(folder, name, text)
    return folder


def test_a_benchmark_goes_on_from_its_kept_runs_on_a_cluster_and_names_a_record(
    data, tmp_path, cluster, capsys, monkeypatch
):
    out = tmp_path / "out"
    common = [str(data), "--time", "0.1", "--out", str(out)]

    with monkeypatch.context() as patch:
        patch.setattr("benchmarks.quality.command.run_afresh", measure)
        patch.setattr("benchmarks.quality.machine.cores", lambda: 0)
        assert main(common) == 0
    assert "1 threads will share 0 cores" in capsys.readouterr().err
    first = dict(Store(out).records)
    assert main([*common, "--seeds", "2", "--cluster", cluster.address]) == 0
    capsys.readouterr()
    assert main([*common, "--seeds", "3", "--no-run"]) == 1

    printed, kept = capsys.readouterr().out, Store(out).records
    assert [run.seed for run in kept] == [1, 2] and kept.items() >= first.items()
    assert len((out / "runs.jsonl").read_text().splitlines()) == 2
    assert "| ute-s-92 | 2/2 |" in printed
    assert "python -m benchmarks.quality DATA --time 0.1" in printed and "Numba" in printed
    assert "Missing from this report: ute-s-92.horarium.0.1s.1w.seed3." in printed
    # Four synthetic exams cost far less than the real instance of that name.
    (record,) = (out / "records").iterdir()
    assert f"against 68,090, in `{record}`" in printed


def test_a_family_may_have_its_own_number_of_workers():
    workers = parse(["data", "--workers", "itc2007-exam=1", "--workers", "2"]).workers

    assert (workers["itc2007-exam"], workers["toronto"]) == (1, 2)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--instance", "comp99"], "no known instance here is called comp99"),
        (["--family", "itc2007-pe"], "no known instance of itc2007-pe"),
        (["--plot", "absent/plot.svg"], "does not exist"),
        (["--out", "data/ute-s-92.crs"], "runs cannot be kept here"),
    ],
)
def test_bad_input_is_refused_before_any_run(data, arguments, complaint, capsys, monkeypatch):
    monkeypatch.chdir(data.parent)

    assert main([str(data), *arguments]) == 2
    assert complaint in capsys.readouterr().err


@pytest.mark.parametrize(
    "arguments",
    ["--seeds 0", "--time nan", "--workers exams=2", "--no-run", "--plot plot.doc", "--jobs 2 --cluster a:1"],
)
def test_bad_options_are_refused(arguments, capsys):
    with pytest.raises(SystemExit, match="2"):
        parse(["data", *arguments.split()])

    assert "error:" in capsys.readouterr().err
