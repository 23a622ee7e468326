"""The conflict graphs and lower bounds of the ITC2007 exam sets, beside the published ones."""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from benchmarks.markdown import markdown_table

CRITERIA = (
    "front load",
    "period penalty",
    "room penalty",
    "mixed durations",
    "two in a row",
    "period spread",
)
PUBLISHED = {
    1: (125, 0, 0, 0, 0, 126),
    2: (0, 0, 0, 0, 10, 0),
    3: (30, 0, 0, 0, 330, 140),
    4: (25, 50, 0, 0, 291, 47),
    5: (50, 0, 0, 0, 0, 142),
    6: (375, 30, 950, 0, 1740, 19900),
    7: (0, 0, 0, 0, 0, 312),
    8: (0, 0, 0, 0, 0, 836),
}
"""By Arbaoui, Boufflet and Moukrim, Tables 4 to 6: the lower figure where they give two."""


def analysed(path: Path, *options: str) -> tuple[dict[str, Any], float]:
    began = time.monotonic()
    command = [sys.executable, "-m", "horarium", "analyse", str(path), "--json", *options]
    return json.loads(subprocess.check_output(command)), time.monotonic() - began


def cell(answer: dict[str, Any], criterion: str, published: int) -> str:
    bound = next((each for each in answer["bounds"] if criterion in each["criteria"]), None)
    lower, is_optimum = (bound["lower"], bound["lower"] == bound["reached"]) if bound else (0, True)
    return f"{lower:,}{'=' * is_optimum} ({published:,})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of public instances")
    parser.add_argument("--time", default="60", help="seconds for the bounds of each set")
    arguments = parser.parse_args()
    graphs, bounds = [], []
    for number, published in PUBLISHED.items():
        path = arguments.data / "itc2007-exam" / f"exam_comp_set{number}.exam"
        answer, seconds = analysed(path)
        counts = (
            answer[key] for key in ("conflict_edges", "general_conflict_edges", "max_clique", "lower_bound")
        )
        graphs.append([str(number), *(f"{each:,}" for each in counts), f"{seconds:.1f}"])
        answer, seconds = analysed(path, "--time", arguments.time)
        cells = (cell(answer, *each) for each in zip(CRITERIA, published, strict=True))
        bounds.append(
            [str(number), *cells, f"{answer['lower_bound']:,} ({sum(published):,})", f"{seconds:.0f}"]
        )
    print(markdown_table(["set", "conflict edges", "general edges", "clique", "bound", "seconds"], graphs))
    print()
    print(markdown_table(["set", *CRITERIA[:4], "in a row or day", CRITERIA[5], "total", "seconds"], bounds))


if __name__ == "__main__":
    main()
