from playwright.sync_api import expect

import horarium
from tests.tiny_session import TIMETABLE
from tests.web.browser.conftest import drop
from tests.web.visitor import TOKEN

MARKUP = "<img src=x onerror=alert(1)>"
ENROLMENTS = "student,exam\ns1,A\ns1,B\ns2,B\n"


def test_dropped_tables_are_mended_by_cell_opened_and_removed(new_page, errors):
    page = new_page(f"token={TOKEN}")
    expect(page.get_by_role("heading", name="Drop your files here")).to_be_visible()
    files = {"enrolments.csv": ENROLMENTS, "settings.csv": f"setting,value\ntitle,{MARKUP}\n"}
    files[f"{MARKUP}.csv"] = "stray\n"

    def open_with(rooms):
        drop(page, {**files, "rooms.csv": f"room,capacity\n{rooms}\n"})
        expect(page.get_by_label("Number of periods")).to_be_focused()
        page.keyboard.type("2\n")

    open_with(f"R1,9\nR2,{MARKUP}")
    cells = page.get_by_role("region", name="Faults").get_by_role("cell")
    expect(cells).to_contain_text(["rooms.csv", "B3", MARKUP, "Write one"])
    open_with("R1,9")
    expect(page.get_by_label("Notes")).to_contain_text(f"{MARKUP}.csv")
    page.keyboard.press("Enter")
    expect(page.get_by_test_id("verdict")).to_contain_text("2 unplaced")
    expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)

    page.get_by_role("link", name="Horarium").click()
    page.get_by_role("button", name=f"Remove {MARKUP}").first.click()
    page.get_by_role("button", name="Remove for good").click()
    expect(page.get_by_role("status")).to_contain_text(f"Removed {MARKUP}")
    # Two requests lacked the periods, and one had the fault.
    assert ["400" in each for each in errors] == [True] * 3
    errors.clear()


def test_the_api_is_explained_and_an_example_opens(new_page):
    page = new_page()
    page.get_by_role("link", name="HTTP API").click()
    page.get_by_text("/api/problems/{problem}/timetable", exact=True).click()
    expect(page.get_by_role("row", name="format")).to_contain_text(["publication"])
    page.get_by_role("link", name="Problems", exact=True).click()
    page.get_by_role("button", name="A faculty's teaching week").click()
    expect(page.get_by_test_id("verdict")).to_contain_text("unplaced")
    expect(page.get_by_role("heading", level=1)).to_contain_text("synthetic")


def test_a_timetable_is_downloaded_and_opened_again_by_a_drop_on_its_page(bench, tmp_path):
    page, visitor = bench()
    page.get_by_role("button", name="Download").click()
    held = []
    page.route("**/timetable?*", lambda route: held.append(route))
    page.get_by_role("button", name="Turtle of the timetable").click()
    expect(page.get_by_role("dialog").locator("progress")).to_be_visible()
    while not held:
        page.evaluate("new Promise(requestAnimationFrame)")
    with page.expect_download() as download:
        held[0].continue_()
    assert download.value.suggested_filename == "tiny-synthetic-timetable.ttl"
    download.value.save_as(path := tmp_path / "saved.ttl")
    assert horarium.read_timetable(path).placements == TIMETABLE.placements
    with page.expect_event("load"):
        drop(page, {"saved.ttl": path.read_text()})
    expect(page.get_by_test_id("verdict")).to_contain_text("1 unplaced")
    assert "problem=" in page.url and visitor.id not in page.url
