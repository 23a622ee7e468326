"""Finding and handling things in the diagram."""

from playwright.sync_api import expect


def piece(page, activity):
    return page.locator(f'.dg-piece[data-activity="{activity}"]')


def box(page, period, room=None, kind="box"):
    return page.locator(f'.dg-{kind}[data-period="{period}"]' + (f'[data-room="{room}"]' if room else ""))


def target(page, period, room=None):
    return box(page, period, room, "target")


def drawn(page, revision):
    expect(page.locator(".dg")).to_have_attribute("data-revision", str(revision))


def lift(page, thing):
    """Pick it up with the mouse, and wait for the costs."""
    thing.hover()
    page.mouse.down()
    page.mouse.move(2, 2)
    expect(page.locator(".dg-targets > *").first).to_be_visible()


def aim(page, thing):
    place = thing.bounding_box()
    page.mouse.move(place["x"] + place["width"] / 2, place["y"] + place["height"] / 2)
