from playwright.sync_api import expect

from tests.tiny_session import PROBLEM
from tests.web.browser.conftest import PATIENCE, drop
from tests.web.visitor import OFFICE

NOTE = "<b>MARKER</b> field trip"


def test_a_wish_goes_from_a_link_through_the_rounds_and_back_to_its_department_alone(bench, new_page, errors):
    office, visitor = bench(PROBLEM)
    office.get_by_role("tab", name="Negotiate").click()
    expect(office.get_by_text("No department has a wish yet.")).to_be_visible()
    links = [office.get_by_label(f"Link of {each}", exact=True).input_value() for each in ("MATH", "PHYS")]
    maths, physics = (new_page(each.partition("#")[2]) for each in links)

    maths.get_by_label("Algebra (ALG)").check()
    maths.get_by_label("All of Wed 12 May").check()
    maths.get_by_label("Note").fill(NOTE)
    maths.keyboard.press("Enter")
    wish = maths.get_by_role("region", name="Wishes").get_by_role("row").filter(has_text=NOTE)
    expect(wish).to_contain_text("Algebra on Wed 12 May 09:00")
    expect(wish).to_contain_text("Not placed yet")
    drop(maths, {"wishes.csv": "rule"})
    expect(maths.get_by_role("status")).to_contain_text("takes no files")

    office.get_by_label("Protocol").select_option("first-come")
    office.get_by_role("spinbutton", name="Seconds").fill("1")
    office.get_by_role("button", name="Start negotiating").click()
    expect(office.get_by_text("Ended after")).to_be_visible(timeout=PATIENCE)
    rounds = visitor.get("/negotiation").json()["talks"]["rounds"]
    expect(office.get_by_role("heading", name=f"Round {len(rounds)} of {len(rounds)}")).to_be_visible()
    expect(office.get_by_role("group", name="Gains and losses").get_by_role("row").nth(1)).to_contain_text(
        "1 of 1"
    )
    office.get_by_role("slider", name="Round").press("Home")
    expect(office.get_by_role("heading", name="Round 1 of")).to_be_visible()
    office.get_by_role("button", name="Next round").click()
    moved = visitor.get("/negotiation/moves", OFFICE, round=2).json()[0]["activity"]
    expect(office.get_by_role("row").filter(has=office.get_by_role("button", name=moved))).to_contain_text(
        "turn"
    )

    expect(wish).to_contain_text("✓ Met")
    expect(physics.get_by_text("2 of 2 exams")).to_be_visible()
    assert not any(each in physics.content() for each in ("MARKER", "Algebra"))
    assert "MARKER" not in office.content()

    stranger = new_page(f"problem={visitor.id}")
    stranger.get_by_role("tab", name="Negotiate").click()
    expect(stranger.get_by_text("Only the office can see the departments' links")).to_be_visible()
    assert "#department=" not in stranger.content()

    wish.get_by_role("combobox").select_option("9")
    expect(maths.get_by_text("The importance was changed.")).to_be_visible()
    wish.get_by_role("button", name="Remove").click()
    expect(maths.get_by_text("You have no wishes yet.")).to_be_visible()

    office.get_by_role("button", name="Replace the link of PHYS").click()
    office.get_by_role("dialog").get_by_role("button", name="Replace the link").click()
    expect(office.get_by_text("has a new link")).to_be_visible()
    expect(physics.get_by_text("This link does not work")).to_be_visible()
    assert "Mechanics" not in physics.content()
    assert "403" in errors.pop()
