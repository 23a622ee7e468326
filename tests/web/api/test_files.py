import io
import tempfile
import zipfile

import pytest

import horarium
from horarium.ontology.rdf import serialise
from horarium.web.files import uploads
from horarium.web.files.examples import EXAMPLES
from tests.tiny_session import PROBLEM
from tests.web.visitor import OFFICE, Visitor

ENROLMENTS = "student,exam\ns1,A\ns1,B\ns2,B\n"


def send(client, files, **query):
    return client.post("/api/problems", files=[("files", each) for each in files.items()], params=query)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def test_another_system_sends_rdf_solves_it_and_fetches_a_timetable_that_checks(client, tmp_path):
    rdf = {"content-type": "application/rdf+xml"}
    made = client.post("/api/problems", content=serialise(PROBLEM, "xml"), headers=rdf)
    visitor = Visitor(client, made.json()["id"])
    assert (made.status_code, made.headers["location"]) == (201, visitor.path)
    assert client.post(f"{visitor.path}/solve", json={"iterations": 2000, "workers": 1}).status_code == 202
    assert visitor.finished_job()["status"] == "done"
    result = visitor.get("/timetable", headers={"accept": "application/rdf+xml"})
    (tmp_path / "result.rdf").write_bytes(result.content)
    report = horarium.check(horarium.read_timetable(tmp_path / "result.rdf"))
    assert (report.feasible, report.soft) == (True, visitor.state["soft"])

    assert visitor.id in [each["id"] for each in client.get("/api/problems").json()]
    assert client.delete(visitor.path).status_code == 403
    assert client.delete(visitor.path, headers=OFFICE).status_code == 204
    assert visitor.get().status_code == 404
    assert visitor.id not in client.get("/api/problems").text


def test_faults_are_given_by_cell_and_name_no_folder_of_the_server(client):
    rooms = "room,capacity,colour\nR1,many,red\nR2,10,\nR3,many,\n"
    refusal = send(client, {"enrolments.csv": ENROLMENTS, "rooms.csv": rooms}, periods=3)
    (fault,) = refusal.json()["faults"]
    assert (refusal.status_code, fault["file"], fault["cells"]) == (400, "rooms.csv", ["B2", "B4"])
    assert "'many'" in fault["cause"] and fault["fix"]
    assert refusal.json()["notes"][0].startswith("rooms.csv: the column 'colour' is not read")
    assert tempfile.gettempdir() not in refusal.text


def test_periods_are_asked_for_and_too_few_are_proven_so(client):
    refusal = send(client, {"enrolments.csv": ENROLMENTS}).json()
    assert refusal["needs"] == "periods" and "--" not in refusal["message"]
    opened = send(client, {"enrolments.csv": ENROLMENTS}, periods=1).json()
    assert opened["summary"] == "2 exams, 2 students, 1 period"
    assert "A and B share 1 student" in opened["reasons"][0]["sentence"]


def test_a_zip_is_read_as_the_folder_that_it_holds(client):
    files = {"may/enrolments.csv": ENROLMENTS, "may/rooms.csv": "room,capacity\nR,9\n"}
    data = zipped({**files, "__MACOSX/may/._rooms.csv": "\0", "may/old/rooms.csv": "x"})
    opened = send(client, {"May exams.zip": data}, periods=2).json()
    assert (opened["title"], opened["summary"]) == ("May exams", "2 exams, 2 students, 2 periods, 1 room")
    assert "may/old/rooms.csv" in opened["notes"][0]


@pytest.mark.parametrize("name", ["../../x.csv", "/x.csv", "C:\\a\\x.csv", "..", "a\0b", "é" * 400])
def test_a_name_is_only_text(tmp_path, name):
    folder = uploads.lay_out([uploads.Upload(name, b"data")], tmp_path, name)
    assert [each.parent for each in tmp_path.rglob("*")] == [tmp_path, folder]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"a.csv": "0" * 2000}), "would unpack to more than"),
        (zipped({f"{n}.csv": "" for n in range(201)}), "more than 200 files"),
        (zipped({"a/x.csv": "1", "b/x.csv": "2"}), "two files have this name"),
        (zipped({"a.csv": "1"}, zipfile.ZIP_BZIP2), "unusual method"),
        (zipped({"a.csv": ENROLMENTS})[:-30], "damaged"),
        (zipped({}), "holds no files"),
        (b"\x89PNG\0\0", "binary file"),
        (b"student,exam\n", "nothing to timetable"),
        (b"", "No file was sent"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_cannot_be_opened_is_refused_in_words(client, monkeypatch, data, cause):
    monkeypatch.setattr(uploads, "MOST_UNPACKED_BYTES", 1000)
    refusal = client.post("/api/problems", content=data, params={"name": "tables.zip", "periods": 2})
    assert refusal.status_code == 400 and cause in refusal.json()["message"]


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_an_example_says_that_it_is_synthetic_and_is_as_described(example):
    problem = example.make()
    size = len(problem.demands)
    assert "synthetic" in problem.title and problem.departments
    assert example.description.startswith(f"{size} ")
