from playwright.sync_api import expect

from tests.web.browser.conftest import catch_up
from tests.web.visitor import TOKEN


def press(within, name):
    within.get_by_role("button", name=name, exact=True).first.click()


def test_from_a_cost_to_its_people_a_chain_a_pin_and_the_tray(bench):
    page, visitor = bench()
    verdict, tray = page.get_by_test_id("verdict"), page.get_by_role("listbox", name="Unplaced")
    costs, selected = (page.get_by_role("tabpanel", name=each) for each in ("Costs", "Selected"))

    costs.get_by_role("button", name="two in a day").click()
    costs.locator("summary", has_text="2 students").click()
    expect(costs.get_by_text("ann, bo")).to_be_visible()
    press(costs, "STAT")
    expect(selected).to_be_focused()

    # The best suggestion is a chain, which leaves nothing to pay.
    chain = selected.locator("li.chain").first
    expect(chain).to_contain_text("Cost \N{MINUS SIGN}21")
    chain.get_by_role("button", name="Apply").click()
    expect(verdict).to_contain_text("cost 0")
    press(page, "Undo")
    expect(verdict).to_contain_text("cost 21")
    press(page, "Redo")
    expect(verdict).to_contain_text("cost 0")

    press(selected, "Pin")
    expect(selected.get_by_role("button", name="Unplace")).to_be_disabled()
    assert visitor.state["pins"] == ["STAT"]
    press(selected, "Unpin")
    press(selected, "Unplace")
    expect(tray.get_by_role("option")).to_have_count(2)

    tray.get_by_role("option", name="STAT").focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(selected.get_by_role("heading", name="Optics")).to_be_visible()
    selected.get_by_role("button", name="Apply").first.click()
    expect(tray.get_by_role("option")).to_have_count(1)
    assert "OPT" in visitor.periods

    # The tray hands an exam to the diagram, by the pointer and by the keyboard.
    tray.get_by_role("option").hover()
    page.mouse.down()
    box = page.get_by_role("option", name="LAW Civil").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)
    expect(page.locator(".carrying")).to_be_visible()
    expect(selected.get_by_role("heading", name="Statistics")).to_be_visible()
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(page.locator(".carrying")).to_have_count(0)
    tray.get_by_role("option").press("Space")
    expect(page.locator(".carrying")).to_be_visible()


def test_a_weight_is_changed_a_room_closed_and_versions_compared(bench):
    page, visitor = bench()
    verdict, effect = page.get_by_test_id("verdict"), page.get_by_test_id("effect")
    page.get_by_role("tab", name="Solve").click()
    page.get_by_role("radio", name="Start afresh").check()
    page.get_by_role("tab", name="Versions").click()
    page.get_by_label("Name for this version").fill("<b>draft</b>")
    page.keyboard.press("Enter")
    expect(page.get_by_role("list", name="Named versions")).to_contain_text("<b>draft</b>")

    page.get_by_role("tab", name="Rules").click()
    press(page, "Change two in a day")
    page.get_by_label("Weight", exact=True).fill("3")
    expect(effect.get_by_role("row", name="Cost 21 7")).to_be_visible()
    assert visitor.state["soft"] == 21
    press(page, "Apply")
    expect(page.get_by_role("heading", name="Applied")).to_be_visible()
    expect(verdict).to_contain_text("cost 7")

    press(page, "Add a rule")
    page.get_by_role("combobox", name="When").fill("Monday")
    page.get_by_label("Rooms (needed)").fill("HALL")
    page.keyboard.press("Enter")
    expect(verdict).to_contain_text("2 hard violations")
    press(page, "Repair…")
    expect(page.get_by_role("radio", name="Repair")).to_be_checked()
    expect(page.get_by_role("button", name="Start solving")).to_be_focused()

    visitor.post("/moves", unplace=["LAW"])
    catch_up(page)
    page.get_by_role("tab", name="Versions").click()
    press(page, "Compare <b>draft</b>")
    comparison = page.get_by_role("region", name="Comparison")
    expect(comparison).to_contain_text("1 change: 1 unplaced, affecting 1 student.")
    expect(comparison).to_contain_text("weight 3 at level 1")
    with page.expect_download() as download:
        press(comparison, "CSV")
    assert "student,di,,LAW" in download.value.path().read_text()
    expect(verdict).to_contain_text("2 unplaced")
    press(page, "Restore <b>draft</b>")
    expect(comparison).to_contain_text("They are the same.")
    assert visitor.state["soft"] == 21

    press(page, "Delete <b>draft</b>")
    page.keyboard.press("Control+z")  # Nothing is undone behind a dialog.
    press(page, "Delete for good")
    expect(page.get_by_role("list", name="Named versions")).to_contain_text("None yet")
    assert visitor.state["soft"] == 21


def test_two_tabs_editing_at_once_lose_nothing_silently(bench, new_page, errors):
    first, visitor = bench()
    second = new_page(f"problem={visitor.id}&token={TOKEN}")
    second.get_by_role("option", name="OPT").click()
    apply = second.get_by_role("region", name="Suggestions").get_by_role("button", name="Apply").first
    expect(apply).to_be_visible()
    # The second tab hears no news for a while, as if the first had been a moment quicker.
    stale = visitor.get("/status").json()
    second.route("**/status*", lambda route: route.fulfill(json=stale))
    first.get_by_role("tab", name="Rules").click()
    press(first, "Change small room")
    first.get_by_label("Strength").select_option("remove")
    press(first, "Apply")
    expect(first.get_by_role("heading", name="Applied")).to_be_visible()

    apply.click()
    expect(second.get_by_role("alert")).to_contain_text("this change was not made")
    assert "OPT" not in visitor.periods
    assert "409" in errors.pop()

    press(first, "Change two in a day")
    second.unroute("**/status*")
    catch_up(second)
    expect(second.get_by_test_id("verdict")).to_contain_text("cost 20")
    apply.click()
    expect(first.get_by_test_id("verdict")).to_contain_text("Feasible")
    assert visitor.get("/versions").json()["steps"][1] == "Remove the rule 'small room'"

    # Rules are named by position, so a form must not outlive the rule that it was opened for.
    visitor.post("/rules", rules=[0], remove=True)
    catch_up(first)
    expect(first.get_by_text("yours was not applied")).to_be_visible()
