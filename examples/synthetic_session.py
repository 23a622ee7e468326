"""Makes a synthetic exam session of any size. The same sizes and seed give the same session.

python -m examples.synthetic_session -o session.ttl
python -m examples.synthetic_session --exams 2458 --students 94502 --enrolments 548243 -o large.rdf
"""

import argparse
from pathlib import Path

import horarium
from horarium.adapters.synthetic.session import USUAL_LOAD, session
from horarium.errors import HorariumError


def main() -> None:
    parser = argparse.ArgumentParser(description="Make a synthetic exam session.")
    parser.add_argument("-o", "--output", type=Path, required=True, help="a .ttl or .rdf file")
    parser.add_argument("--exams", type=int, default=288, help="default: %(default)s")
    parser.add_argument("--students", type=int, default=6000, help="default: %(default)s")
    parser.add_argument("--enrolments", type=int, help=f"default: {USUAL_LOAD} a student")
    parser.add_argument("--seed", type=int, default=1, help="default: %(default)s")
    arguments = parser.parse_args()
    try:
        problem = session(arguments.exams, arguments.students, arguments.enrolments, arguments.seed)
        horarium.write(problem, arguments.output)
    except HorariumError as error:
        parser.error(str(error))
    print(f"Wrote a synthetic session of {len(problem.activities):,} exams to {arguments.output}.")


if __name__ == "__main__":
    main()
