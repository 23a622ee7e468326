import re
from dataclasses import replace

from playwright.sync_api import expect
from pytest import approx

from horarium.ontology.timetable import Timetable
from tests import tiny_week
from tests.tiny_session import PROBLEM, TIMETABLE, placement
from tests.web.browser.conftest import catch_up
from tests.web.browser.drawing import aim, box, boxes, drawn, lift, piece, written_on

MARKUP = '<img src=x onerror="alert(1)"><b>Law</b>'


def edges(place):
    return place["x"] + place["width"], place["y"] + place["height"]


def test_boxes_are_to_scale_and_what_does_not_fit_overflows(bench):
    *others, law = PROBLEM.activities
    problem = replace(PROBLEM, activities=(*others, replace(law, title=MARKUP, duration=150)))
    places = (
        placement("ALG", "mon-am", HALL=3),
        placement("STAT", "mon-am", HALL=2),
        placement("LAW", "mon-pm", HALL=1),
        placement("MECH", "tue", B1=3),
    )
    page, _ = bench(Timetable(problem=problem, placements=places))

    def ratio(place, other, side):
        return approx(place[side] / other[side], abs=0.01)

    def checked_width():
        hall, short, small = box(page, "mon-am", "HALL"), box(page, "mon-pm", "HALL"), box(page, "tue", "B1")
        alg, stat, law, mech = (piece(page, each.activity).bounding_box() for each in places)
        assert (ratio(short, hall, "width"), ratio(small, hall, "height")) == (120 / 180, 2 / 5)
        assert (ratio(alg, hall, "width"), ratio(alg, hall, "height")) == (120 / 180, 3 / 5)
        assert edges(stat)[1] == approx(edges(hall)[1], abs=1)  # Stacked, the two just fill it.
        assert (ratio(law, short, "width"), ratio(mech, small, "height")) == (150 / 120, 3 / 2)
        assert edges(law)[0] > edges(short)[0] and edges(mech)[1] > edges(small)[1]
        return hall["width"]

    drawn(page, 0)
    width, paper = checked_width(), page.locator(".dg-paper")
    piece(page, "LAW").hover()
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    expect(paper).to_have_attribute("style", re.compile("transform-origin"))
    expect(paper).to_have_css("scale", "none")
    assert checked_width() > 1.3 * width
    expect(page.locator(".dg-piece.over")).to_have_count(2)
    expect(page.locator(".dg-lines .hard")).to_have_count(1)

    page.mouse.move(2, 2)
    piece(page, "LAW").hover()
    expect(page.get_by_role("tooltip")).to_contain_text(MARKUP)
    expect(piece(page, "LAW")).to_contain_text(MARKUP)
    expect(page.locator(".dg img")).to_have_count(0)


def test_a_drag_costs_what_it_showed_and_a_barred_one_asks_first(bench):
    page, visitor = bench()
    before, tip = visitor.state["soft"], page.get_by_role("tooltip")
    lift(page, piece(page, "STAT"))
    assert [written_on(page, each) for each in boxes(page)[:9:3]] == ["x", "-0.5", "x"]  # In the hall.
    assert written_on(page, box(page, "wed", "HALL")) == "-20.5"  # Two in a day, and the small room.
    aim(page, box(page, "wed", "HALL"))
    expect(tip).to_contain_text("20 two in a day")
    page.mouse.up()
    drawn(page, 1)
    assert (visitor.periods["STAT"], visitor.state["soft"] - before) == ("wed", -20.5)

    for answer, period in [("Leave it", "wed"), ("Move it anyway", "tue")]:
        lift(page, piece(page, "STAT"))
        aim(page, box(page, "tue", "HALL"))
        expect(tip).to_contain_text(re.compile("no clash: STAT and MECH"))
        page.mouse.up()
        page.get_by_role("dialog").get_by_role("button", name=answer).click()
        drawn(page, 1 + (period == "tue"))
        assert visitor.periods["STAT"] == period
    expect(piece(page, "STAT")).to_have_accessible_name(re.compile("Breaks a hard rule"))

    lift(page, piece(page, "STAT"))
    aim(page, page.locator("[data-unplace]").bounding_box())
    page.mouse.up()
    expect(piece(page, "STAT")).to_have_count(0)
    lift(page, page.locator("[data-unplace]").get_by_text("STAT"))
    aim(page, box(page, "wed", "B1"))
    page.mouse.up()
    expect(piece(page, "STAT")).to_have_accessible_name("STAT Statistics. Wed 12 May 09:00, B1")


def test_costs_that_another_edit_overtakes_are_not_applied(bench):
    page, visitor = bench()
    page.route("**/status*", lambda _: None)  # So that the page cannot know of the edit.
    lift(page, piece(page, "STAT"))
    visitor.post("/moves", unplace=["ALG"])
    aim(page, box(page, "wed", "HALL"))
    page.mouse.up()
    expect(page.get_by_role("alert")).to_contain_text("changed while you were moving")
    assert visitor.periods["STAT"] == "mon-pm"

    page.unroute("**/status*")
    drawn(page, 1)
    lift(page, piece(page, "STAT"))
    aim(page, box(page, "wed", "HALL"))
    expect(page.get_by_role("tooltip")).to_contain_text("cost \N{MINUS SIGN}0.5")
    visitor.post("/undo")
    catch_up(page)
    expect(page.get_by_role("tooltip")).to_contain_text("cost \N{MINUS SIGN}20.5")
    assert written_on(page, box(page, "wed", "HALL")) == "-20.5"


def test_the_keyboard_moves_pins_and_unplaces_where_there_are_no_rooms(bench):
    problem = replace(PROBLEM, rooms=(), constraints=PROBLEM.constraints[::2])
    places = tuple(placement(each.activity, each.period) for each in TIMETABLE.placements)
    page, visitor = bench(Timetable(problem=problem, placements=places))
    spoken, keys = page.get_by_test_id("spoken"), page.keyboard
    drawn(page, 0)
    page.get_by_role("button", name="List the keys").focus()
    for key in ("Tab", "ArrowRight", "Enter", "ArrowRight"):
        keys.press(key)
    expect(spoken).to_contain_text("Tue 11 May 09:00. Barred. no clash")
    keys.press("ArrowRight")
    expect(spoken).to_contain_text("Wed 12 May 09:00. Better: cost \N{MINUS SIGN}20")
    keys.press("Enter")
    drawn(page, 1)
    for key in ("Space", "Home", "Escape", "p"):
        keys.press(key)
    expect(piece(page, "STAT")).to_have_accessible_name(re.compile("Wed 12 May 09:00. Pinned"))

    keys.press("Enter")
    expect(page.locator(".toasts")).to_contain_text("STAT is pinned")
    expect(page.locator(".dg.carrying")).to_have_count(0)
    for key in ("ArrowLeft", "Delete"):
        keys.press(key)
    drawn(page, 3)
    assert (visitor.periods, visitor.state["pins"]) == (
        {"STAT": "wed", "ALG": "mon-am", "LAW": "mon-am"},
        ["STAT"],
    )
    keys.press("End")
    width = page.locator(".dg-paper").bounding_box()["width"]
    for _ in range(4):
        keys.press("+")
    page.wait_for_function(
        "least => document.querySelector('.dg-paper').offsetWidth > least", arg=width * 3.5
    )
    expect(piece(page, "STAT")).to_be_in_viewport()
    keys.press("?")
    expect(page.get_by_role("dialog")).to_contain_text("Pin or unpin")


def test_the_week_grid_filters_selects_and_drags(bench):
    page, visitor = bench(tiny_week.TIMETABLE)
    pieces = page.locator(".dg-pieces > *")

    def shows(*ids, among=pieces):
        expect(among).to_have_count(len(ids))
        assert {each.get_attribute("data-activity") for each in among.all()} == set(ids)

    cell = dict(zip(tiny_week.PROBLEM.period, boxes(page), strict=True))
    assert edges(piece(page, "MECH-A").bounding_box())[1] == approx(edges(cell["Mon 11:00"])[1], abs=4)
    page.get_by_label("Group", exact=True).select_option("A")
    shows("ALG-L", "MECH-A")
    page.get_by_label("Lecturer", exact=True).select_option("L2")
    shows("MECH-A")
    lift(page, piece(page, "MECH-A"))
    assert written_on(page, cell["Mon 14:00"]) == "x"  # It needs two periods.
    aim(page, cell["Tue 09:00"])
    page.mouse.up()
    drawn(page, 1)
    assert (visitor.periods["MECH-A"], visitor.state["feasible"]) == ("Tue 09:00", True)

    page.get_by_role("button", name="Clear filters").click()
    page.get_by_label("Student", exact=True).fill("zq01x")
    shows("ALG-L", "ETH")
    page.get_by_label("Department", exact=True).select_option("PHYS")
    shows("ETH")
    page.get_by_role("button", name="Clear filters").click()
    page.get_by_role("button", name="Seats").click()
    page.get_by_label("Room", exact=True).select_option("HALL")
    shows("ALG-L", "ETH", among=page.locator(".dg-pieces > :not(.dim)"))
    page.get_by_label("Search the classes").fill("ethics")
    shows("ETH", among=page.locator(".dg-pieces > :not(.dim)"))
    page.get_by_role("button", name="Select all shown").click()
    piece(page, "ALG-T").click(modifiers=["Shift"])
    shows("ETH", "ALG-T", among=page.locator(".dg-pieces > [aria-selected=true]"))
    assert len(boxes(page, "closed")) == 1
