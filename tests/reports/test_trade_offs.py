from xml.etree import ElementTree

import pytest

from horarium.reports.trade_offs import Row, plot

SVG = "{http://www.w3.org/2000/svg}"


def badges(drawing):
    """The place of each, by its tip."""
    return {
        each.find(f"{SVG}title").text: tuple(map(float, each.get("transform")[10:-1].split()))
        for each in ElementTree.fromstring(drawing).iter(f"{SVG}g")
    }


def test_two_criteria_that_vary_make_a_scatter_with_low_costs_left_and_below():
    rows = [Row("a", [1, 9], True), Row("same", [4, 4], True), Row("b", [70, 20], True), Row("c", [1, 2])]
    places = badges(plot(rows))

    first, second = places.pop("Timetable 1: a 1, b 70"), places.pop("Timetable 2: a 9, b 20")
    assert first[0] < second[0] and first[1] < second[1] and not places


def test_more_criteria_get_a_scale_each_on_which_equal_costs_do_not_hide_each_other():
    places = badges(plot([Row("a", [1, 1, 5], True), Row("b", [3, 2, 1], True), Row("c", [0, 7, 7], True)]))

    assert len(set(places.values())) == 9
    assert places["Timetable 1: a 1"][0] == places["Timetable 2: a 1"][0] < places["Timetable 3: a 5"][0]


@pytest.mark.parametrize("others", [1, 2])
def test_a_name_stays_text(others):
    drawing = plot([Row('<b a="&">\x01', [1, 2], True), *[Row("b", [2, 1], True)] * others])

    assert '<b a="&">' in [each.text for each in ElementTree.fromstring(drawing).iter(f"{SVG}text")]
