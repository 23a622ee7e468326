from dataclasses import replace

from playwright.sync_api import expect

from tests.tiny_session import PROBLEM, TIMETABLE
from tests.web.browser.conftest import catch_up

MARKUP = "<img src=x onerror=alert(1)>"


def test_saved_and_typed_queries_with_a_fault_a_parameter_and_a_download(bench, errors):
    exams = tuple(replace(each, title=MARKUP) if each.id == "MECH" else each for each in PROBLEM.activities)
    page, visitor = bench(replace(TIMETABLE, problem=replace(PROBLEM, activities=exams)))
    page.get_by_role("tab", name="Query").click()
    view = page.get_by_role("tabpanel", name="Query")
    editor, rows = view.get_by_label("SPARQL query"), view.locator("tbody tr")
    expect(rows).to_have_count(5)
    expect(view).to_contain_text(f"{visitor.path}/sparql")

    editor.fill("ASK {\n  ?a ?b }")
    editor.press("Control+Enter")
    view.get_by_role("button", name="Go to line 2").click()
    expect(editor).to_be_focused()
    assert "400" in errors.pop()
    editor.fill("ASK { [] a ht:Exam }")
    editor.press("Control+Enter")
    expect(view.get_by_role("status")).to_have_text("Yes")

    view.get_by_role("button", name="Room timetable").click()
    expect(view.get_by_role("combobox", name="Room")).to_be_focused()
    page.keyboard.type("B1")
    expect(view.locator("datalist option")).to_have_count(1)
    page.keyboard.press("Enter")
    expect(rows).to_contain_text(["Statistics", MARKUP])
    with page.expect_download() as download:
        view.get_by_role("button", name="Download CSV").click()
    assert "STAT,Statistics" in download.value.path().read_text()

    visitor.post("/moves", unplace=["STAT"])
    catch_up(page)
    expect(view.get_by_text("The timetable has changed")).to_be_visible()
    view.get_by_role("button", name="Run").click()
    expect(rows).to_have_count(1)
    view.get_by_role("button", name="Your own query").click()
    expect(editor).to_have_value("ASK { [] a ht:Exam }")
