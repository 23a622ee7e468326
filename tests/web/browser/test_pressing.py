from playwright.sync_api import expect

from tests.web.browser.conftest import catch_up
from tests.web.browser.drawing import drawn, piece


def test_costs_are_asked_for_on_the_press_and_again_only_if_the_timetable_has_changed(bench):
    page, visitor = bench()
    canvas, asked = page.locator(".dg-targets canvas"), []
    page.on("request", lambda request: "/targets" in request.url and asked.append(request))

    def press():
        piece(page, "STAT").hover()
        with page.expect_response("**/targets?activity=STAT"):
            page.mouse.down()
        expect(canvas).to_be_hidden()

    def drag_and_cancel():
        page.mouse.move(2, 2)
        expect(canvas).to_be_visible()
        page.keyboard.press("Escape")
        page.mouse.up()

    press()
    drag_and_cancel()
    assert len(asked) == 1

    press()
    visitor.post("/moves", unplace=["LAW"])
    catch_up(page)
    drawn(page, 1)
    drag_and_cancel()
    assert [each.response().json()["revision"] for each in asked] == [0, 0, 1]
