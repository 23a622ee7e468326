import io
import tempfile
import zipfile
from dataclasses import replace
from fractions import Fraction

import pytest
from pyoxigraph import Literal, NamedNode, Triple

from horarium import adapters
from horarium.ontology.constraints import OnlyPeriods
from horarium.ontology.entities import Reference
from horarium.ontology.ties import pinned_by_rules
from horarium.web.files.exports import PINNED
from tests.tiny_session import PROBLEM, TIMETABLE
from tests.web.visitor import OFFICE, Visitor

WISH = OnlyPeriods(
    title="away at a conference",
    applies_to=frozenset({"ALG"}),
    periods=frozenset({"wed"}),
    weight=Fraction(3),
    imposed_by=Reference("departments", "MATH"),
)


def holding(**fields):
    return replace(TIMETABLE, problem=replace(PROBLEM, **fields))


def texts(response):
    """Of a file, or of all that a zip or a workbook holds."""
    if not response.content.startswith(b"PK"):
        return {"": response.content}
    with zipfile.ZipFile(io.BytesIO(response.content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_all_that_is_offered_can_be_had_and_only_the_office_gets_wishes(opened):
    visitor = opened(holding(constraints=(*PROBLEM.constraints, WISH), demands=()))
    assert [visitor.get("/downloads", each).json()["wishes"] for each in (None, OFFICE)] == [None, 1]
    for file in visitor.get("/downloads").json()["files"]:
        response = visitor.get(f"/{file['of']}", format=file["format"], timezone="Europe/London")
        assert response.status_code == 200, response.text
        assert response.headers["content-disposition"].endswith(file["ending"])
        assert not any(b"conference" in each for each in texts(response).values())
        assert ("public/index.html" in texts(response)) == (file["format"] == "publication")
    for route in "/timetable", "/problem":
        assert "conference" in visitor.get(route, OFFICE).text
        assert "conference" not in visitor.get(route, OFFICE, wishes=False).text


@pytest.mark.parametrize(("route", "ending"), [("/timetable", "rdf"), ("/problem", "xlsx")])
def test_pins_become_hard_rules(opened, tmp_path, route, ending):
    visitor = opened(holding(demands=()))
    visitor.post("/pins", activities=["MECH"])
    (path := tmp_path / f"saved.{ending}").write_bytes(visitor.get(route, format=ending).content)
    problem = adapters.read(path)
    period, rooms = (each for each in problem.constraints if each.title == PINNED)
    assert list(pinned_by_rules(problem)) == ["MECH"]
    assert (period.periods, rooms.rooms, rooms.hard) == ({"tue"}, {"HALL", "B1"}, True)


def test_a_version_is_given_in_place_of_the_present_state(opened, app):
    visitor = opened()
    project = app.state.workspace.project(visitor.id)
    project.keep_version("first", project.history.state)
    visitor.post("/moves", unplace=["ALG"])
    csv = {"accept": "text/csv"}
    assert "ALG,Algebra,mon-am" in visitor.get("/timetable", csv, version="first").text
    assert "ALG,Algebra,," in visitor.get("/timetable", csv).text
    assert visitor.get("/timetable", version="second").status_code == 404
    assert visitor.get("/timetable", {"accept": "image/png"}).status_code == 406


def test_a_benchmark_format_is_offered_while_it_holds_every_rule_and_else_refused_by_name(client):
    pair = {"t.crs": "0001 1\n0002 1\n", "t.stu": "0001 0002\n", "t.sol": "0001 0\n0002 2\n"}
    files = [("files", each) for each in pair.items()]
    visitor = Visitor(client, client.post("/api/problems?periods=3", files=files).json()["id"])

    def offered(**query):
        formats = {each["format"] for each in visitor.get("/downloads", **query).json()["files"]}
        return formats & {"sol", "crs", "ctt", "tim"}

    assert offered() == {"sol", "crs"}
    assert texts(visitor.get("/problem", format="crs"))["t-problem.stu"].split() == [b"0001", b"0002"]
    visitor.post("/pins", activities=["0001"])
    assert (offered(), offered(pins=False)) == ({"sol"}, {"sol", "crs"})
    message = visitor.get("/problem", format="crs").json()["message"]
    assert PINNED in message and tempfile.gettempdir() not in message


def test_triples_that_may_tell_of_a_wish_are_for_the_office_and_are_lost_only_if_allowed(opened):
    remark = Triple(NamedNode("urn:x:wish"), NamedNode("urn:x:why"), Literal("a funeral"))
    visitor = opened(holding(other_triples=(remark,), demands=()))
    assert ["funeral" in visitor.get("/timetable", each).text for each in (None, OFFICE)] == [False, True]
    assert visitor.get("/problem", OFFICE, format="tables").json()["needs"] == "drop_names"
    assert "exams.csv" in str(texts(visitor.get("/problem", OFFICE, format="tables", drop_names=True)))


def test_a_title_cannot_break_out_of_the_header(opened):
    header = opened(holding(title='../Été"; x=1\r\nSet: 2')).get("/timetable").headers["content-disposition"]
    name = "x-1-set-2-timetable.rdf"
    assert header == f"attachment; filename=\"_t_-{name}\"; filename*=UTF-8''%C3%A9t%C3%A9-{name}"
