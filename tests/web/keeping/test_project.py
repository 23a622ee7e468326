import errno
import os
import threading
import weakref
from dataclasses import replace

import pytest

from horarium.errors import InputError
from horarium.ontology.evaluation import check
from horarium.ontology.origins import SolverRun
from horarium.ontology.provenance import records_of, stamped
from horarium.web.errors import ConflictError
from horarium.web.keeping.history import Step
from horarium.web.keeping.workspace import Workspace
from tests.random_courses import random_courses
from tests.random_problems import random_problem, random_timetable
from tests.tiny_session import TIMETABLE


def open_in(folder, subject=TIMETABLE):
    workspace = Workspace(folder)
    return workspace.project(workspace.add(subject).id)


def reopened(project):
    return Workspace(project.folder.parent).project(project.id)


def pinning(activity):
    return lambda state: Step(f"Pin {activity}", replace(state, pins=state.pins | {activity}))


def contents(history):
    def of(state):
        return state.timetable, state.pins, records_of(state.timetable)

    steps = [(each.label, of(each.state)) for each in history.done + history.undone]
    versions = {name: (each.time, of(each.state)) for name, each in history.versions.items()}
    return steps, len(history.done), versions, history.wishes, history.revision


@pytest.mark.parametrize("make", [random_problem, random_courses])
@pytest.mark.parametrize("seed", range(4))
def test_a_whole_history_comes_back_from_the_disk(tmp_path, make, seed):
    problem = make(seed)
    project = open_in(tmp_path, replace(problem, constraints=problem.constraints[:2]))
    drawn = [stamped(random_timetable(problem, n), SolverRun(method="by lot", seed=n)) for n in range(2)]
    project.edit(0, lambda state: Step("Rules", state.with_rules(problem.constraints)))
    for revision, timetable in enumerate(drawn, start=1):
        project.edit(
            revision, lambda state, new=timetable: Step("Draw", state.with_placements(new.placements))
        )
        assert project.ledger(project.history.state).report.soft == check(timetable).soft
    project.keep_version("second", project.history.state)
    project.undo(3)
    project.change_wishes("Maths", lambda _: problem.constraints[-2:])

    assert project.history.state.timetable == drawn[0]
    assert records_of(project.history.versions["second"].state.timetable) == records_of(drawn[1])
    assert contents(reopened(project).history) == contents(project.history)


def test_a_line_that_was_cut_short_is_dropped_and_the_next_edit_takes_its_place(tmp_path):
    project = open_in(tmp_path)
    project.edit(0, pinning("ALG"))
    with (project.folder / "journal.jsonl").open("a") as journal:
        journal.write('{"type":"edit","lab')
    reopened(project).edit(1, pinning("LAW"))

    assert reopened(project).history.state.pins == {"ALG", "LAW"}


@pytest.mark.parametrize("line", ["{oops", '{"type":"redo"}', "[]"])
def test_a_damaged_line_is_named(tmp_path, line):
    project = open_in(tmp_path)
    project.edit(0, pinning("ALG"))
    with (project.folder / "journal.jsonl").open("a") as journal:
        journal.write(line + "\n")

    with pytest.raises(InputError, match=r"journal\.jsonl, line 2"):
        reopened(project)


def test_an_edit_that_cannot_be_saved_is_not_made(tmp_path):
    project = open_in(tmp_path)
    (project.folder / "journal.jsonl").mkdir()

    with pytest.raises(InputError, match="was not made"):
        project.edit(0, pinning("ALG"))
    assert not project.history.state.pins


def test_an_edit_that_was_written_but_refused_is_not_made_by_a_restart(tmp_path, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    project = open_in(tmp_path)
    monkeypatch.setattr(os, "fsync", fail)

    with pytest.raises(InputError, match="was not made"):
        project.edit(0, pinning("ALG"))
    assert not reopened(project).history.state.pins


def test_of_edits_to_one_revision_just_one_is_made_and_the_others_are_refused(tmp_path):
    project, refused = open_in(tmp_path), set()

    def pin(activity):
        try:
            project.edit(0, pinning(activity))
        except ConflictError:
            refused.add(activity)

    threads = [threading.Thread(target=pin, args=(each,)) for each in TIMETABLE.placement_of]
    for act in (threading.Thread.start, threading.Thread.join):
        list(map(act, threads))

    assert project.history.state.pins == TIMETABLE.placement_of.keys() - refused
    assert len(project.history.state.pins) == 1


def test_a_result_that_comes_after_an_edit_is_kept_as_a_version(tmp_path):
    project = open_in(tmp_path)
    result = Step("Solve", project.history.state.with_placements(()))
    project.edit(0, pinning("ALG"))

    assert [project.offer(0, result), project.offer(0, result)] == ["Solve (1)", "Solve (2)"]
    assert project.history.state.pins == {"ALG"}
    assert project.history.versions["Solve (1)"].state.timetable.placements == ()


def test_a_change_of_rules_frees_the_old_indexes_and_an_undo_makes_them_again(tmp_path):
    project = open_in(tmp_path)
    index = weakref.ref(project.history.state.problem.remembered("index", set))
    project.edit(0, lambda state: Step("No rules", state.with_rules(())))

    assert index() is None
    assert project.ledger(project.undo(1).state).report.soft == check(TIMETABLE).soft
