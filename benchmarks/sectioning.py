"""Time the whole of `horarium section` on synthetic schools, and on ITC2019 timetables."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.markdown import markdown_table
from examples.synthetic_school import write_school

SCHOOLS = {
    "0 to 2 spare seats a section": (2, 0.0),
    "no spare seat": (0, 0.0),
    "0 to 2 spare, and 10% change an elective": (2, 0.1),
}
INSTANCES = ("muni-fi-spr16", "pu-d5-spr17")
EXAMPLE = Path(__file__).parents[1] / "examples" / "school"


def _measured(inputs: list[Path], output: Path, options: list[str]) -> list[str]:
    arguments = ["section", *inputs, "-o", output, "--json", *options]
    started = time.monotonic()
    done = subprocess.run(
        [sys.executable, "-m", "horarium", *map(str, arguments)], stdout=subprocess.PIPE, check=False
    )
    seconds, answer = time.monotonic() - started, json.loads(done.stdout)
    levels = (f"{each['name']} {each['cost']:,} ({each['bound']:,})" for each in answer["objectives"])
    return [f"{answer['requests']:,}", f"{len(answer['unmet']):,}", "; ".join(levels), f"{seconds:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.sectioning", description=__doc__)
    parser.add_argument("data", type=Path, nargs="?", help="the folder of ITC2019 problems and solutions/")
    parser.add_argument("--students", type=int, default=2000, help="of each school (default: %(default)s)")
    parser.add_argument("--time", help="seconds for each search (default: the command's own)")
    parser.add_argument("--objective", help="(default: the command's own)")
    arguments = parser.parse_args()
    options = [f"--{name}={value}" for name in ("time", "objective") if (value := getattr(arguments, name))]
    with tempfile.TemporaryDirectory() as name:
        cases, output = {}, Path(name) / "result.rdf"
        for number, (title, (spare, changes)) in enumerate(SCHOOLS.items()):
            write_school(folder := Path(name) / str(number), arguments.students, spare=spare, changes=changes)
            cases[f"synthetic, {arguments.students:,} students, {title}"] = [folder]
        for instance in INSTANCES if arguments.data else ():
            timetable = min(arguments.data.glob(f"solutions/*_{instance}.xml"), default=None)
            if timetable is None:
                parser.error(f"{arguments.data / 'solutions'} has no timetable for {instance}")
            cases[instance] = [arguments.data / f"{instance}.xml", timetable]
        _measured([EXAMPLE], output, [])  # Untimed, so that no row pays for compiling.
        rows = [[title, *_measured(inputs, output, options)] for title, inputs in cases.items()]
    print(markdown_table(["problem", "requests", "unmet", "cost (and bound) of each level", "seconds"], rows))


if __name__ == "__main__":
    main()
