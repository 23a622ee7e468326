"""Time whole commands, each in a process of its own, and print their seconds and peak memory."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.instances import find_instances
from benchmarks.markdown import markdown_table


def measure(*arguments: str | Path, cache: Path) -> list[str]:
    started = time.monotonic()
    command = [sys.executable, "-m", "horarium", *map(str, arguments)]
    process = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, env=os.environ | {"HORARIUM_CACHE": str(cache)}
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return [f"{time.monotonic() - started:.2f}", f"{usage.ru_maxrss / 1024:,.0f}", str(process.returncode)]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.commands", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public instances")
    path_of = {instance.name: instance.path for instance in find_instances(parser.parse_args().data)}
    if not {"exam_comp_set1", "pur-s-93"} <= path_of.keys():
        parser.error("the folder lacks exam_comp_set1 or pur-s-93: docs/formats.md says where to get them")
    with tempfile.TemporaryDirectory() as name:
        out = Path(name)
        solve: list[str | Path] = ["solve", path_of["exam_comp_set1"], "--time", "1", "-o", out / "set1.rdf"]
        commands: dict[str, list[str | Path]] = {
            "`--help`": ["--help"],
            "`solve --time 1` on set 1, first run (compiles)": solve,
            "`solve --time 1` on set 1, warm": solve,
            "pur-s-93 to RDF/XML": ["convert", path_of["pur-s-93"], out / "pur.rdf", "--periods", "42"],
            "pur-s-93 back from RDF/XML": ["convert", out / "pur.rdf", out / "pur.crs"],
        }
        rows = [[title, *measure(*command, cache=out / "cache")] for title, command in commands.items()]
    print(markdown_table(["command", "seconds", "peak MB", "status"], rows))


if __name__ == "__main__":
    main()
