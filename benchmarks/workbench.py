"""Time the diagram in Chromium, against `horarium serve` in a process of its own."""

import argparse
import os
import random
import re
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.markdown import markdown_table

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
_LOADS = 5
_EDITS = 5
_PATIENCE = 240_000  # The first search may have to compile the engine.
_PAUSE = 150  # Between two drags, in milliseconds.
_GRIPS = """() => [...document.querySelectorAll(".dg-piece[data-activity]")].flatMap((piece) => {
  const { x, y, width, height } = piece.getBoundingClientRect();
  const middle = [x + width / 2, y + height / 2];
  return document.elementFromPoint(...middle)?.closest(".dg-piece") === piece ? [middle] : [];
})"""
_IS_GRIP = "([x, y]) => Boolean(document.elementFromPoint(x, y)?.closest('.dg-piece'))"
Times = dict[str, list[float]]


@contextmanager
def served(result: Path) -> Iterator[str]:
    """Gives the address that the server prints."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "horarium", "serve", str(result), "--port", "0", "--folder", folder]
        with subprocess.Popen([*command, "--no-browser"], stderr=subprocess.PIPE, text=True) as server:
            try:
                said = []
                for line in server.stderr or ():
                    if address := re.search(r"http://\S+#problem=\S+", line):
                        yield address[0]
                        return
                    said.append(line)
                raise SystemExit(f"The server did not start: {''.join(said)}")
            finally:
                server.send_signal(signal.SIGINT)
                server.communicate()


def measured(page: Page, name: str) -> dict[str, float]:
    """Waits for the page's own measure of that name, and clears it."""
    while not (found := page.evaluate("name => performance.getEntriesByName(name)[0]?.toJSON()", name)):
        page.wait_for_timeout(50)
    page.evaluate("name => performance.clearMeasures(name)", name)
    return dict(found)


def load(browser: Browser, address: str, times: Times) -> Page:
    """With an empty cache."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(_PATIENCE)
    page.goto(address)
    page.wait_for_selector(".dg[data-revision]")
    drawn = measured(page, "drawn")
    times["navigation to drawn"].append(drawn["startTime"] + drawn["duration"])
    return page


def zoom(page: Page, times: Times) -> None:
    for button in ["Fit the whole timetable", *["Zoom in"] * 4, *["Zoom out"] * 4]:
        page.evaluate("performance.clearMeasures()")
        page.get_by_role("button", name=button).click()
        times["redrawn on zoom"].append(measured(page, "drawn")["duration"])


def grips(page: Page) -> list[list[float]]:
    """The middle of each activity that the pointer can reach."""
    if not (found := page.evaluate(_GRIPS)):
        raise SystemExit("The file holds no timetable.")
    return list(found)


def pick_up(page: Page, x: float, y: float, when: str, times: Times) -> None:
    """Both times run from the start of the request, which is sent as the pointer goes down."""
    page.evaluate("performance.clearMeasures()")
    page.mouse.down()
    page.mouse.move(x + 8, y)
    page.wait_for_selector(".dg-targets canvas")
    for name in ("costs arrived", "costs shown"):
        times[f"{name}, {when}"].append(measured(page, name)["duration"])
    page.keyboard.press("Escape")
    page.mouse.up()


def drag(page: Page, sample: int, when: str, times: Times) -> None:
    rng = random.Random(0)
    for _ in range(sample):
        x, y = rng.choice(grips(page))  # Found afresh, as a drag near an edge scrolls the view.
        page.mouse.move(x, y)
        page.wait_for_timeout(_PAUSE)
        pick_up(page, x, y, when, times)


def edit(page: Page, times: Times) -> None:
    """Unplaces an activity and undoes that. Each is timed from the key, and is followed at once by a drag."""
    rng = random.Random(0)
    for _ in range(_EDITS):
        page.mouse.click(*rng.choice(grips(page)))
        for key in ("Delete", "Control+z"):
            page.wait_for_timeout(_PAUSE)
            x, y = rng.choice(grips(page))
            page.mouse.move(x, y)
            revision = page.get_attribute(".dg", "data-revision")
            began = page.evaluate("performance.now()")
            page.keyboard.press(key)
            page.wait_for_selector(f'.dg:not([data-revision="{revision}"])')
            page.evaluate("new Promise((resolve) => setTimeout(resolve))")  # After the page's own measure.
            drawn = measured(page, "drawn")
            times["redrawn after an edit"].append(drawn["startTime"] + drawn["duration"] - began)
            if page.evaluate(_IS_GRIP, [x, y]):
                pick_up(page, x, y, "after an edit", times)


@contextmanager
def solving(page: Page, address: str) -> Iterator[None]:
    """On every core, from when the search reports its first cost."""
    api = re.sub(r"/#problem=([^&]+).*", r"/api/problems/\1", address)

    def job() -> dict[str, Any]:
        latest: dict[str, Any] = page.request.get(f"{api}/status").json()["job"]
        if latest["status"] != "running":
            raise SystemExit(f"The search ended too soon. {latest['message']}")
        return latest

    page.request.post(f"{api}/solve", data={"time": 600}, fail_on_status_code=True)
    while not any(each.get("cost") is not None for each in job()["news"]):
        time.sleep(0.5)
    yield
    job()


def measure(browser: Browser, result: Path, sample: int) -> Times:
    times: Times = defaultdict(list)
    with served(result) as address:
        for _ in range(_LOADS - 2):
            load(browser, address, times).close()
        page = load(browser, address, times)
        zoom(page, times)
        drag(page, sample, "idle", times)
        edit(page, times)
        page.close()
        page = load(browser, address, times)  # With nothing selected again.
        with solving(page, address):
            drag(page, sample, "during a solve", times)
        page.close()
    return times


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.workbench", description=__doc__)
    parser.add_argument("results", type=Path, nargs="+", help="RDF files that hold a timetable")
    parser.add_argument("--activities", type=int, default=40, help="how many to pick up")
    arguments = parser.parse_args()
    if not (chromium := os.environ.get("HORARIUM_CHROMIUM") or shutil.which("chromium")):
        parser.error("no Chromium: install it, or set HORARIUM_CHROMIUM to its path")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=_QUIET)
        found = [measure(browser, each, arguments.activities) for each in arguments.results]
    rows = [
        [task, *(f"{statistics.median(times[task]):,.0f}, {max(times[task]):,.0f}" for times in found)]
        for task in found[0]
    ]
    print(markdown_table(["ms: median, worst", *(each.stem for each in arguments.results)], rows))


if __name__ == "__main__":
    main()
