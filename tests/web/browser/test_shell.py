import re

from playwright.sync_api import expect

from tests.web.browser.conftest import catch_up


def test_an_edit_made_elsewhere_appears_and_the_keyboard_undoes_it(bench):
    page, visitor = bench()
    verdict = page.get_by_test_id("verdict")
    visitor.post("/moves", unplace=["LAW"])

    expect(verdict).to_contain_text("2 unplaced")
    page.keyboard.press("Control+z")
    expect(verdict).to_contain_text("1 unplaced")
    assert "token" not in page.url


def test_a_lost_server_is_told_of_once_and_its_return_clears_that_and_a_lost_search(bench, errors):
    page, visitor = bench()
    alert, status = page.get_by_role("alert"), visitor.get("/status").json()
    search = {"number": 1, "kind": "solve", "status": "running", "news": [], "outcome": {}, "message": ""}
    answer = {**status, "job": search}
    page.route("**/status*", lambda route: route.fulfill(json=answer) if answer else route.abort())
    catch_up(page)
    expect(page.get_by_role("button", name="Working…")).to_be_visible()

    answer = None
    alert.get_by_role("button", name="Dismiss").click()
    for _ in range(2):
        page.wait_for_event("requestfailed")
    assert alert.inner_text() == ""

    answer = status
    expect(alert).to_contain_text("the search was lost")
    expect(page.get_by_role("button", name="Solve…")).to_be_visible()

    for reply, words in [(None, re.compile("cannot be reached")), (status, "")]:
        answer = reply
        catch_up(page)
        expect(alert).to_have_text(words)
    assert all("ERR_FAILED" in each for each in errors)
    errors.clear()
