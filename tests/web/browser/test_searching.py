import re

from playwright.sync_api import expect

from tests.tiny_session import PROBLEM
from tests.web.browser.conftest import PATIENCE, catch_up


def start_a_long_search(page):
    page.get_by_role("radio", name="Start afresh").check()
    page.get_by_label("For up to").select_option("30 minutes")
    page.get_by_role("button", name="Start solving").press("Enter")
    expect(page.get_by_role("img", name="The cost over time")).to_be_visible(timeout=PATIENCE)


def test_a_search_draws_its_curve_can_be_stopped_keeps_pins_and_loses_no_edit(bench):
    page, visitor = bench(PROBLEM)
    verdict, search = page.get_by_test_id("verdict"), page.get_by_test_id("search")
    start_a_long_search(page)
    expect(page.get_by_role("button", name="Stop")).to_be_focused()
    page.keyboard.press("Enter")
    expect(search).to_contain_text("Stopped early")
    expect(search).to_contain_text("5 exams placed")
    expect(verdict).to_contain_text("Feasible")
    expect(page.get_by_role("radio", name="Improve")).to_be_checked()
    cost = re.compile(f"to {visitor.state['soft']}$")
    expect(search.get_by_role("img")).to_have_accessible_name(cost)

    # No search would choose the small room.
    dear = {"activity": "LAW", "period": "mon-pm", "rooms": [{"room": "B1", "seats": 1, "extra_time": 0}]}
    visitor.post("/moves", placements=[dear])
    visitor.post("/pins", activities=["LAW"])
    catch_up(page)
    expect(page.get_by_text("1 exam pinned")).to_be_visible()
    start_a_long_search(page)
    page.get_by_role("button", name="Stop").click()
    expect(search).to_contain_text("Last run")
    assert dear in visitor.state["placements"] and visitor.state["feasible"]

    visitor.post("/moves", unplace=["OPT"])
    visitor.post("/solve", mode="improve", time=600)
    visitor.post("/moves", unplace=["ALG"])
    page.reload()
    page.get_by_role("button", name="Working…").click()
    expect(search.get_by_role("img")).to_be_visible(timeout=PATIENCE)
    page.get_by_role("button", name="Stop").click()
    expect(search).to_contain_text("kept as version 'Improve (1)'")
    expect(page.locator(".toast:not(.error)")).to_contain_text("kept as version")
    assert visitor.state["unplaced"] == ["ALG", "OPT"]


def test_a_stop_with_nothing_to_keep_is_no_error(bench):
    page, visitor = bench(PROBLEM)
    status = visitor.get("/status").json()
    job = {"number": 1, "kind": "solve", "status": "running", "news": [{"phase": "compiling"}], "message": ""}

    def stop(route):
        job.update(status="failed", news=[], message="Stopped before there was anything to keep.")
        route.fulfill(status=204)

    page.route("**/status*", lambda route: route.fulfill(json={**status, "job": job}))
    page.route("**/stop", stop)
    catch_up(page)
    page.get_by_role("button", name="Stop").click()
    expect(page.locator(".toasts").get_by_role("status")).to_contain_text("Stopped before")
    expect(page.get_by_role("alert")).to_be_empty()


def test_a_round_of_steering_lists_each_step_with_its_cost(bench):
    page, visitor = bench()
    page.get_by_role("tab", name="Steer").click()
    pane = page.get_by_role("tabpanel", name="Steer")
    steps = pane.locator("tbody tr")

    pane.get_by_role("button", name="Unplace").click()
    expect(steps).to_have_text(
        [re.compile(r"Unplace the costliest20\.5$"), re.compile("At first121$")], timeout=PATIENCE
    )
    pane.get_by_label("Ordering").select_option("Largest first")
    pane.get_by_role("button", name="Place", exact=True).click()

    # STAT takes Wednesday, which leaves OPT the afternoon after ALG.
    expect(steps.first).to_have_text(re.compile(r"Place, largest first010\.5$"), timeout=PATIENCE)
    assert (visitor.periods["STAT"], visitor.state["feasible"]) == ("wed", True)
