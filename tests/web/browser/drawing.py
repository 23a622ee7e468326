"""Finding and handling things in the diagram."""

import re

from playwright.sync_api import expect

from tests.tiny_session import PROBLEM

# Costs are painted on a canvas, so they are read as they are written.
_WATCH_THE_PEN = """() => {
  if (!window.written) {
    const pens = CanvasRenderingContext2D.prototype, write = pens.fillText;
    pens.fillText = function (text, x, y, most) {
      written.push({ text, x, y });
      write.call(this, text, x, y, most);
    };
  }
  window.written = [];
}"""


def piece(page, activity):
    return page.locator(f'.dg-piece[data-activity="{activity}"]')


def boxes(page, kind="open"):
    """Where the boxes are drawn on the screen, period by period and room by room."""
    outlines = page.locator(f".dg-boxes .{kind}[d]").get_attribute("d")
    paper = page.locator(".dg-paper").bounding_box()
    return [
        {
            "x": paper["x"] + float(x),
            "y": paper["y"] + float(y),
            "width": float(width),
            "height": float(height),
        }
        for x, y, width, height in re.findall(r"M([\d.]+) ([\d.]+)h([\d.]+)v([\d.]+)", outlines)
    ]


def box(page, period, room):
    """Of the tiny session."""
    return boxes(page)[PROBLEM.period_position[period] * len(PROBLEM.rooms) + PROBLEM.room_position[room]]


def drawn(page, revision):
    expect(page.locator(".dg")).to_have_attribute("data-revision", str(revision))


def lift(page, thing):
    """Pick it up with the mouse, and wait for the costs."""
    page.evaluate(_WATCH_THE_PEN)
    thing.hover()
    page.mouse.down()
    page.mouse.move(2, 2)
    expect(page.locator(".dg-targets canvas")).to_be_visible()


def written_on(page, place):
    """The last cost that has been written on the box since something was lifted."""
    paper = page.locator(".dg-paper").bounding_box()
    left, top = place["x"] - paper["x"], place["y"] - paper["y"]
    return [
        each["text"].replace("\N{MINUS SIGN}", "-").replace("\N{MULTIPLICATION SIGN}", "x")
        for each in page.evaluate("written")
        if 0 < each["x"] - left < place["width"] and 0 < each["y"] - top < place["height"]
    ][-1]


def aim(page, place):
    page.mouse.move(place["x"] + place["width"] / 2, place["y"] + place["height"] / 2)
