from playwright.sync_api import expect


def test_an_edit_made_elsewhere_appears_and_the_keyboard_undoes_it(bench):
    page, visitor = bench()
    verdict = page.get_by_test_id("verdict")
    visitor.post("/moves", unplace=["LAW"])

    expect(verdict).to_contain_text("2 unplaced")
    page.keyboard.press("Control+z")
    expect(verdict).to_contain_text("1 unplaced")
    assert "token" not in page.url
