"""The page in real Chromium, against a real server on loopback. Any error in the console fails the test."""

import os
import shutil
import socket
import threading

import pytest
import uvicorn
from playwright.sync_api import expect, sync_playwright

from tests.web.visitor import TOKEN

LAPTOP = {"width": 1366, "height": 768}
# The first search may have to compile the engine.
PATIENCE = 240_000
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
DROP = """files => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
  const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
  return document.body.dispatchEvent(event);
}"""


def drop(page, files):
    assert page.evaluate(DROP, files) is False, "the browser would have left the page for the file"


def catch_up(page):
    """As on coming back to the tab, which spares a test the wait for the page's next look."""
    page.evaluate("dispatchEvent(new Event('focus'))")


@pytest.fixture(scope="session")
def address(app):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        server = uvicorn.Server(uvicorn.Config(app, log_level="warning", lifespan="off"))
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join()


@pytest.fixture(scope="session")
def browser():
    chromium = (
        os.environ.get("HORARIUM_CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    )
    if not chromium:
        refuse = pytest.fail if os.environ.get("HORARIUM_REQUIRE_BROWSER") else pytest.skip
        refuse("no Chromium: install it, or set HORARIUM_CHROMIUM to its path")
    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def errors():
    """A test that provokes a refusal takes the browser's report of it out of this list."""
    found = []
    yield found
    assert not found


@pytest.fixture
def new_page(browser, address, client, errors):
    """Opens a tab, in a browser that has never been here, at what follows the #."""
    contexts = []

    def note_request(request):
        if not request.url.startswith((address, "blob:", "data:")):
            errors.append(f"asked for {request.url}")

    def new_page(fragment=""):
        contexts.append(browser.new_context(viewport=LAPTOP))
        page = contexts[-1].new_page()
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("request", note_request)
        page.goto(f"{address}/#{fragment}")
        return page

    yield new_page
    for context in contexts:
        context.close()


@pytest.fixture
def bench(opened, new_page):
    """Opens a problem or a timetable as the office. Gives the page, and a visitor to check it by."""

    def bench(*subject):
        visitor = opened(*subject)
        page = new_page(f"problem={visitor.id}&token={TOKEN}")
        expect(page.get_by_test_id("verdict")).to_be_visible()
        return page, visitor

    return bench
