"""The week by the clock, on the timetable drawn in tests/tiny_sections.py."""

import pytest
from playwright.sync_api import expect

from tests.tiny_sections import ANN, TIMETABLE


def test_a_class_is_on_each_of_its_days_for_its_minutes_and_can_be_filtered_but_not_moved(bench):
    page, _ = bench(TIMETABLE)
    pieces, lecture = page.locator(".dg-paper .dg-piece"), page.locator('.dg-piece[data-activity="L"]')
    expect(lecture).to_have_count(2)
    monday, tutorial = lecture.first.bounding_box(), page.locator('[data-activity="T1"]').bounding_box()

    assert monday["y"] == tutorial["y"]
    assert monday["height"] / tutorial["height"] == pytest.approx(75 / 50, abs=0.02)

    page.get_by_label("Week", exact=True).select_option("2")
    expect(pieces).to_have_count(3)
    page.get_by_role("button", name="Clear filters").click()
    page.get_by_label("Course", exact=True).select_option("ART")
    expect(pieces).to_have_count(1)
    page.get_by_role("button", name="Clear filters").click()
    page.get_by_label("Student", exact=True).fill(ANN)
    expect(pieces).to_have_count(3)

    lecture.first.click()
    expect(page.get_by_role("tabpanel", name="Selected")).to_contain_text("3 students of at most 4")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Classes in sections are moved by Solve").first).to_be_visible()
    for name in "Steer", "Negotiate":
        expect(page.get_by_role("tab", name=name)).to_have_count(0)
