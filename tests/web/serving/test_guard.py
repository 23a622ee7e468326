import pytest
from fastapi.testclient import TestClient

from horarium.web.app import create_app
from horarium.web.keeping.links import secrets_of
from horarium.web.keeping.workspace import Workspace
from horarium.web.serving.access import Access
from tests.tiny_session import TIMETABLE
from tests.web.visitor import OFFICE, TOKEN


@pytest.fixture(scope="module")
def locked(tmp_path_factory):
    """A server as it is beyond loopback, with a route that has a bug."""
    access = Access(TOKEN, is_required=True, hosts=frozenset({"exams.example"}), most_bytes=1000)
    app = create_app(Workspace(tmp_path_factory.mktemp("locked")), access)
    app.add_api_route("/bug", lambda: {}["a private detail"], include_in_schema=False)
    with TestClient(app, base_url="http://127.0.0.1") as client:
        yield client, app.state.workspace.project(app.state.workspace.add(TIMETABLE).id)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"host": "localhost:8765", "origin": "http://localhost:8765", "sec-fetch-site": "same-origin"}, 200),
        ({"host": "[::1]:8765", "sec-fetch-site": "none"}, 200),
        ({"host": "other.example", "origin": "http://other.example"}, 403),
        ({"host": "127.0.0.1.other.example"}, 403),
        ({"host": "other.example@localhost"}, 403),
        ({"host": "[localhost"}, 403),
        ({"host": ""}, 403),
        ({"origin": "http://other.example"}, 403),
        ({"origin": "http://127.0.0.1:9"}, 403),
        ({"origin": "null"}, 403),
        ({"sec-fetch-site": "cross-site", "sec-fetch-dest": "document"}, 403),
        ({"sec-fetch-site": "same-site"}, 403),
    ],
)
def test_only_its_own_names_and_pages_may_read_or_edit(opened, headers, status):
    visitor = opened()

    assert visitor.get("/state", headers).status_code == status
    assert visitor.post("/pins", headers, activities=["ALG"]).status_code == status
    assert bool(visitor.state["pins"]) == (status == 200)


def test_a_link_on_another_site_opens_the_page_but_a_frame_does_not(client):
    def status(destination):
        return client.get(
            "/", headers={"sec-fetch-site": "cross-site", "sec-fetch-dest": destination}
        ).status_code

    assert (status("document"), status("iframe")) == (200, 403)


def test_a_departments_secret_opens_its_own_routes_and_no_other(locked):
    client, project = locked
    link = {"authorization": f"Bearer {secrets_of(project, ['MATH'])['MATH']}"}
    paths = client.get("/openapi.json", headers=OFFICE).json()["paths"]
    others = [
        (method, path.replace("{problem}", project.id))
        for path, methods in paths.items()
        for method in methods
        if path.split("/")[1:3] != ["api", "department"]
    ]
    others += [("get", "/openapi.json"), ("get", "/api/departments")]

    assert len(others) > 20
    assert {client.request(*each, headers=who).status_code for each in others for who in (link, {})} == {401}
    assert client.get("/api/department", headers=link).status_code == 200
    assert client.get("/api/department").status_code == 403
    assert client.get("/").status_code == client.get("/static/js/main.js").status_code == 200


def test_the_token_is_taken_as_a_bearer_or_as_a_password_under_an_allowed_name(locked):
    client, _ = locked

    def status(**how):
        return client.get("/api/problems", **how).status_code

    assert status(headers={**OFFICE, "host": "Exams.example:8765"}) == status(auth=("anyone", TOKEN)) == 200
    assert status(auth=(TOKEN, "wrong")) == status(headers={"authorization": b"Basic \xe9!"}) == 401
    assert client.get("/sparql").headers["www-authenticate"].startswith("Basic")


@pytest.mark.parametrize("route", ["/api/problems", "/sparql", "/api/problems/{}/moves"])
@pytest.mark.parametrize("sent", [bytes, lambda body: iter([body])], ids=["with a length", "in chunks"])
def test_a_large_body_is_refused(locked, route, sent):
    client, project = locked
    headers = {**OFFICE, "content-type": "application/sparql-query"}
    response = client.post(route.format(project.id), content=sent(b" " * 1001), headers=headers)

    assert response.status_code == 413
    assert "0.001 MB" in response.json()["message"]


def test_a_large_form_of_files_is_refused_though_it_states_no_length(locked):
    part = b'--x\r\ncontent-disposition: form-data; name="files"; filename="a.csv"\r\n\r\n' + b"a" * 1001
    headers = {**OFFICE, "content-type": "multipart/form-data; boundary=x"}

    assert locked[0].post("/api/problems", content=iter([part]), headers=headers).status_code == 413


def test_every_failure_is_a_message_with_the_usual_headers_and_nothing_private(locked, caplog):
    client, project = locked
    wrong = {"revision": "a private detail"}
    responses = {
        401: client.get("/api/problems"),
        404: client.get("/nowhere", headers=OFFICE),
        422: client.post(f"/api/problems/{project.id}/undo", json=wrong, headers=OFFICE),
        500: client.get("/bug", headers=OFFICE),
    }

    for status, response in responses.items():
        assert response.status_code == status
        assert "private" not in response.json()["message"]
        assert "default-src 'self'" in response.headers["content-security-policy"]
        assert response.headers["cache-control"] == "no-store"
    assert "body.revision" in responses[422].json()["message"]
    assert "KeyError" in caplog.text
    assert TOKEN not in caplog.text
    assert client.get("/static/js/main.js").headers["cache-control"] == "no-cache"
