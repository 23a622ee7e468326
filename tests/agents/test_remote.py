"""Departments on a real scheduler's two workers, which are named "first" and "second"."""

import json
import pickle
import signal
from dataclasses import replace
from fractions import Fraction

import pytest
from distributed.comm import tcp

import horarium
from examples.veto_protocol import veto
from horarium.adapters.departments import read_together
from horarium.agents.briefing import wishes_by_department
from horarium.agents.host import Host, Order, Party, Terms
from horarium.agents.model import Conditions
from horarium.agents.protocols import PROTOCOLS
from horarium.agents.remote import RemoteDepartments
from horarium.agents.transcript import write_transcript
from horarium.agents.wishes import within_budget
from horarium.cli.main import main
from horarium.cluster.tasks import answer
from horarium.errors import HorariumWarning, InputError, UnsupportedError, remark
from horarium.solvers.budget import Budget
from tests.agents.campus import CAMPUS, talk
from tests.loopback import eventually

SECRET = "the dean is away"
HEADER = "department,rule,exams,other exams,when,days,weight,title\n"
WISHES = (
    f"{HEADER}second,only periods,MATH101,,may10-pm,,5,{SECRET}\n"
    f"second,days apart,MATH101;MATH102,,,30,3,{SECRET} again\n"
    f"second,avoid periods,,,Tuesday,,1,{SECRET} on Tuesdays\n"
)


def _renamed(id_):
    return "second" if id_ == "MATH" else id_


# Mathematics has a worker of its own.
SHARED = replace(
    CAMPUS,
    constraints=tuple(each for each in CAMPUS.constraints if not each.imposed_by),
    departments=tuple(replace(each, id=_renamed(each.id)) for each in CAMPUS.departments),
    activities=tuple(replace(each, department=_renamed(each.department)) for each in CAMPUS.activities),
    rooms=tuple(replace(each, department=None) for each in CAMPUS.rooms),
    demands=tuple(replace(each, department=_renamed(each.department)) for each in CAMPUS.demands),
)


@pytest.fixture
def file(tmp_path):
    (tmp_path / "own.csv").write_text(WISHES)
    return tmp_path / "own.csv"


@pytest.fixture
def told(tmp_path, file):
    """The problem with the wishes of that file in it."""
    horarium.write(SHARED, tmp_path / "shared.ttl")
    return read_together([tmp_path / "shared.ttl", file])[0]


@pytest.fixture
def traffic(monkeypatch):
    """All the bytes that Dask has sent from this process, or has received in it."""
    seen, to_frames, from_frames = [], tcp.to_frames, tcp.from_frames

    async def going(*arguments, **options):
        frames = await to_frames(*arguments, **options)
        seen.extend(map(bytes, frames))
        return frames

    async def coming(frames, **options):
        seen.extend(map(bytes, frames))
        return await from_frames(frames, **options)

    monkeypatch.setattr(tcp, "to_frames", going)
    monkeypatch.setattr(tcp, "from_frames", coming)
    return seen


def logs(cluster):
    return "".join(each.read_text() for each in cluster.folder.glob("*.log"))


def wishes_cost(problem, credits, timetable):
    wishes = within_budget(wishes_by_department(problem)["second"], credits, problem)
    return horarium.check(replace(timetable, problem=replace(problem, constraints=wishes))).soft


def in_round(number, act):
    return lambda standing, _: standing.rounds == number and act()


def assert_same(remote, local):
    assert remote.timetable == local.timetable
    assert (remote.sent, remote.decisions) == (local.sent, local.decisions)
    assert (remote.total, remote.hinted, remote.fairness) == (local.total, local.hinted, local.fairness)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_cluster_gives_the_result_of_a_local_run(cluster, protocol):
    options = {
        "protocol": protocol,
        "rounds": 5,
        "conditions": Conditions({"COMP": "exaggerating"}, 0.1, 0.1),
    }
    remote, local = talk(cluster=cluster.address, **options), talk(**options)

    assert_same(remote, local)
    assert remote.departments == local.departments
    assert sorted(remote.workers.values()) == ["first", "second"]
    assert not remote.warnings


def test_private_wishes_count_but_reach_nobody(cluster, file, told, traffic, tmp_path):
    result = talk(SHARED, cluster=cluster.address, private={"second": file})
    write_transcript(result, tmp_path / "talks.ttl")
    own = next(each for each in result.departments if each.name == "second")
    kinds = set(map(type, told.constraints)) - set(map(type, SHARED.constraints))
    signs = [SECRET, *(kind.__name__ for kind in kinds)]
    everything = b"".join([*traffic, pickle.dumps((result.sent, result.departments)), logs(cluster).encode()])

    assert result.workers == {"COMP": "first", "second": "second"}
    assert (own.private, own.wishes, own.tally.made, own.tally.disclosed) == (True, (), 3, 0)
    assert b"Objection" in b"".join(traffic)
    assert own.cost == wishes_cost(told, own.credits, result.timetable)
    assert kinds
    assert not [sign for sign in signs if sign.encode() in everything]
    assert SECRET not in (tmp_path / "talks.ttl").read_text()
    eventually(cluster.is_clear)

    # The same search finds them when they are not private.
    talk(told, cluster=cluster.address, rounds=1)
    assert all(sign.encode() in b"".join(traffic) for sign in signs)


def test_a_copy_of_a_host_holds_no_wishes(file):
    host = Host(Terms(SHARED, Fraction(100), (), searches=False))
    arriving = {"second": Party((), "honest", str(file), [])}
    host.serve(Order(Host.count_notes, {"second": None}, arriving, 0), Budget(0))
    again = Order(Host.count_notes, {"second": None}, {}, 0)

    assert host.serve(again, Budget(0)) == {"second": 0}
    assert SECRET.encode() not in pickle.dumps(host)
    assert pickle.loads(pickle.dumps(host)).serve(again, Budget(0)) is None


def test_only_a_private_department_s_remarks_stay_on_its_host(file):
    host = Host(Terms(SHARED, Fraction(100), (), searches=False))
    arriving = {"second": Party((), "honest", str(file), []), "COMP": Party((), "honest", None, [])}
    order = Order(lambda host, id_, words: remark(words), {"second": SECRET, "COMP": "open"}, arriving, 0)

    assert answer(host, order).notes == ["open"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (f"second,only periods,{SECRET},,may10-pm,,5,", "cannot be read or negotiated, in C2"),
        (f"second,only periods,COMP101,,may10-pm,,5,{SECRET}", "cannot be read or negotiated"),
        (f"second,only periods,MATH101,,may10-pm,,hard,{SECRET}", "a hard rule"),
        (f"COMP,only periods,COMP101,,may10-pm,,5,{SECRET}", "not this department's"),
        (f",only periods,MATH101,,may10-pm,,5,{SECRET}", "some rows name no department"),
        (None, "no such file"),
    ],
)
def test_a_bad_private_file_is_refused_without_quoting_it(cluster, tmp_path, traffic, row, cause):
    if row:
        (tmp_path / "own.csv").write_text(HEADER + row)
    with pytest.raises(InputError, match=cause):
        talk(SHARED, cluster=cluster.address, private={"second": tmp_path / "own.csv"})
    assert SECRET.encode() not in b"".join([*traffic, logs(cluster).encode()])


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"private": {"COMP": "a.csv"}}, InputError, "No worker is named COMP"),
        ({"private": {"ART": "a.csv"}}, InputError, "no department ART"),
        ({"private": {"second": "a.csv"}, "cluster": None}, InputError, "--cluster"),
        ({"private": {"second": "a.csv"}, "protocol": "central"}, UnsupportedError, "'central'.* second"),
        ({"protocol": veto}, UnsupportedError, "'veto'"),
    ],
)
def test_what_cannot_be_done_on_a_cluster_is_refused_by_name(cluster, options, error, cause):
    with pytest.raises(error, match=cause):
        talk(SHARED, **{"cluster": cluster.address} | options)


def test_the_command_shows_a_private_department_s_totals_alone(cluster, file, told, tmp_path, capsys):
    words = ["negotiate", str(tmp_path / "shared.ttl"), "--iterations", "20000", "--protocol", "first-come"]
    private = ["--cluster", cluster.address, "--private", f"Mathematics={file}"]
    main([*words, str(file), "--json"])
    local = json.loads(capsys.readouterr().out)
    main([*words, *private, "--json"])
    remote = json.loads(capsys.readouterr().out)

    assert remote["total"] == local["total"]
    assert remote["departments"][1] == local["departments"][1] | {"private": True, "wishes": []}
    assert main([*words, *private, "--all"]) == 0
    out, err = capsys.readouterr()
    assert "Its wishes are private" in out
    assert "2 departments ended on 2 workers" in out
    assert SECRET not in out + err
    assert "No department has a wish" not in err


def test_ctrl_c_ends_a_turn_on_its_worker(cluster):
    def interrupt(progress):
        if progress.phase == "negotiating" and cluster.busy():
            raise KeyboardInterrupt

    result = talk(
        protocol="first-come", cluster=cluster.address, time=3600, iterations=None, progress=interrupt
    )
    assert result.interrupted
    assert not result.warnings
    eventually(cluster.is_clear)


def test_a_worker_that_hangs_is_given_up_when_the_time_is(cluster, file, monkeypatch):
    def start_and_freeze(self, start=RemoteDepartments.start):
        start(self)
        worker.send_signal(signal.SIGSTOP)

    monkeypatch.setattr(RemoteDepartments, "start", start_and_freeze)
    monkeypatch.setattr("horarium.agents.remote.ANSWER_SECONDS", 0.5)
    worker = cluster.processes["second"]
    options = {"cluster": cluster.address, "private": {"second": file}, "time": 0.5, "iterations": None}
    try:
        with pytest.warns(HorariumWarning):
            result = talk(SHARED, **options)
    finally:
        worker.send_signal(signal.SIGCONT)
    assert result.report.feasible
    assert [each.name for each in result.departments if each.lost] == ["second"]


def test_a_private_department_is_back_with_its_worker(cluster, file, told):
    def restart():
        cluster.kill("second")
        cluster.start("second")

    with pytest.warns(HorariumWarning):
        result = talk(
            SHARED, "market", cluster=cluster.address, private={"second": file}, on_round=in_round(2, restart)
        )
    assert_same(result, talk(told, "market"))
    assert result.warnings[-1] == "Started second again on worker second in round 3."


def test_a_lost_worker_costs_only_what_it_alone_knew(cluster, file):
    with pytest.warns(HorariumWarning):
        moved = talk(cluster=cluster.address, on_round=in_round(3, lambda: cluster.kill("first")))
    assert_same(moved, talk())
    assert moved.workers == {"COMP": "second", "MATH": "second"}
    assert moved.warnings == ("Started COMP again on worker second in round 4.",)

    kill = in_round(3, lambda: cluster.kill("second"))
    with pytest.warns(HorariumWarning):
        bereft = talk(SHARED, cluster=cluster.address, private={"second": file}, on_round=kill)
    assert bereft.report.feasible
    assert bereft.warnings == ("second fell silent in round 4: only its lost worker has its wishes.",)
    assert [each.name for each in bereft.departments if each.lost] == ["second"]
