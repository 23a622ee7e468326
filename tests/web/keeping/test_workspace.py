import weakref
from dataclasses import replace

import pytest

import horarium
from horarium.errors import InputError
from horarium.web.errors import ForbiddenError, NotFoundError
from horarium.web.files.examples import EXAMPLES
from horarium.web.keeping.links import holder_of, secrets_of
from horarium.web.keeping.opening import open_path
from horarium.web.keeping.workspace import MOST_IN_MEMORY, Workspace
from horarium.web.work.jobs import Jobs
from tests.tiny_session import PROBLEM


@pytest.mark.parametrize(
    ("file", "content"),
    [
        ("about.json", "{"),
        ("about.json", "[]"),
        ("about.json", '{"format": 1}'),
        ("about.json", '{"format": 99}'),
        ("opened.rdf", "<rdf"),
        ("journal.jsonl", "oops\n"),
    ],
)
def test_a_damaged_problem_is_listed_with_its_fault_and_can_be_removed(tmp_path, file, content):
    sound, damaged = (Workspace(tmp_path).add(PROBLEM).id for _ in range(2))
    (tmp_path / damaged / file).write_text(content)
    workspace = Workspace(tmp_path)

    with pytest.raises(InputError, match=file):
        workspace.project(damaged)
    assert {each.id: file in each.fault for each in workspace.entries()} == {sound: False, damaged: True}
    workspace.remove(damaged)
    assert workspace.latest() == sound
    workspace.remove(sound)
    with pytest.raises(NotFoundError, match="No problem is open"):
        workspace.latest()


def test_a_title_that_xml_cannot_hold_is_kept(tmp_path):
    id_ = Workspace(tmp_path).add(replace(PROBLEM, title="Bell \x07")).id

    assert Workspace(tmp_path).project(id_).history.state.problem.title == "Bell \x07"


def test_a_folder_is_known_again_until_one_of_its_tables_changes(tmp_path):
    workspace, tables = Workspace(tmp_path / "bench"), tmp_path / "tables"
    tables.mkdir()
    (tables / "enrolments.csv").write_text("student,exam\ns1,A\ns1,B\n")
    first = open_path(workspace, tables, 3, None).entry
    (tables / "~$enrolments.xlsx").write_text("a lock")
    horarium.write(PROBLEM, tables / "result.rdf")

    assert open_path(workspace, tables, 3, None) == (first, False, None)
    (tables / "enrolments.csv").write_text("student,exam\ns1,A\ns1,C\n")
    assert open_path(workspace, tables, 3, None)[1:] == (True, first)
    assert open_path(workspace, tables, 4, None).is_new


def test_both_halves_of_a_toronto_problem_count(tmp_path):
    workspace, crs, stu = Workspace(tmp_path / "bench"), tmp_path / "two.crs", tmp_path / "two.stu"
    crs.write_text("0001 1\n0002 1\n")
    news = []
    for students in "0001 0002\n", "0001\n0002\n", "0001 0002\n":
        stu.write_text(students)
        news.append(open_path(workspace, crs, 2, None).is_new)

    assert news == [True, True, False]


def test_the_rows_that_things_were_read_from_outlast_a_restart(tmp_path):
    def rows(workspace):
        problem = workspace.project(id_).history.state.problem
        return [each.stated_in for each in (*problem.constraints, *problem.activities, *problem.rooms)]

    workspace = Workspace(tmp_path)
    id_ = workspace.add(EXAMPLES["week"].make()).id

    assert any(row.startswith("rules.csv") for row in rows(workspace))
    assert rows(Workspace(tmp_path)) == rows(workspace)
    (tmp_path / id_ / "sources.json").write_text("[")
    assert not any(rows(Workspace(tmp_path)))


def test_old_problems_leave_memory_unless_they_are_in_use(tmp_path):
    workspace = Workspace(tmp_path)
    in_use, idle = (workspace.project(workspace.add(PROBLEM).id) for _ in range(2))
    idle.keep_version("kept", idle.history.state)
    id_, idle = idle.id, weakref.ref(idle)
    for _ in range(MOST_IN_MEMORY):
        workspace.add(PROBLEM)

    assert idle() is None
    assert workspace.project(in_use.id) is in_use
    assert list(workspace.project(id_).history.versions) == ["kept"]


def test_an_edit_or_a_job_that_meets_a_removal_is_told_so(tmp_path):
    workspace = Workspace(tmp_path)
    project = workspace.project(workspace.add(PROBLEM).id)
    workspace.remove(project.id)

    with pytest.raises(NotFoundError, match="removed"):
        project.keep_version("late", project.history.state)
    with pytest.raises(NotFoundError, match="removed"):
        Jobs().start(project, 0, "solve", lambda *_: (None, {}))


def test_damaged_links_stop_working_and_are_made_anew(tmp_path):
    workspace = Workspace(tmp_path)
    project = workspace.project(workspace.add(PROBLEM).id)
    old = secrets_of(project, ["MATH"])["MATH"]
    (project.folder / "links.json").write_text("{")

    with pytest.raises(ForbiddenError):
        holder_of(old, workspace)
    assert holder_of(secrets_of(project, ["MATH"])["MATH"], workspace) == (project, "MATH")
