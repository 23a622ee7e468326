"""Time the whole of `horarium panels` on synthetic courts of 80 sessions a week, for four weeks."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.markdown import markdown_table
from examples.synthetic_court import write_court

COLUMNS = ["magistrates", "covered of 320", "with one rule relaxed", "fair shares", "seconds"]


def _figure(cover: dict[str, object]) -> str:
    return f"{cover['covered']} ({'proved' if cover['proved'] else 'at most ' + str(cover['at_most'])})"


def _measured(court: Path, options: list[str]) -> list[str]:
    arguments = ["panels", str(court), "-o", str(court / "roster.rdf"), "--json", *options]
    started = time.monotonic()
    done = subprocess.run([sys.executable, "-m", "horarium", *arguments], stdout=subprocess.PIPE, check=False)
    seconds, answer = time.monotonic() - started, json.loads(done.stdout)
    strict, *relaxed = answer["coverage"]
    gains = (f"{each['relaxed']} {_figure(each)}" for each in relaxed if each["covered"] != strict["covered"])
    return [_figure(strict), "; ".join(gains) or "no more", str(answer["soft"]), f"{seconds:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.panels", description=__doc__)
    parser.add_argument("--magistrates", type=int, nargs="+", default=[60, 54], help="(default: 60 54)")
    parser.add_argument("--seed", type=int, default=0, help="of the courts (default: %(default)s)")
    parser.add_argument("--time", help="seconds for each command's searches (default: its own)")
    arguments, rows = parser.parse_args(), []
    with tempfile.TemporaryDirectory() as name:
        for number in arguments.magistrates:
            write_court(court := Path(name) / str(number), number, seed=arguments.seed)
            rows.append([str(number), *_measured(court, [f"--time={arguments.time}"] * bool(arguments.time))])
    print(markdown_table(COLUMNS, rows))


if __name__ == "__main__":
    main()
