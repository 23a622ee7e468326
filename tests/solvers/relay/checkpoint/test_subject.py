from dataclasses import replace

import pytest

from horarium import InputError, read, solve, write
from tests.random_courses import random_courses
from tests.random_problems import random_problem

PROBLEM = random_problem(0)
BRIEFLY = {"iterations": 0, "workers": 1}


@pytest.mark.parametrize("problem", [PROBLEM, random_courses(0)])
@pytest.mark.parametrize("name", ["copy.ttl", "copy.rdf"])
def test_a_problem_is_the_same_under_another_title_and_as_rdf(problem, name, path):
    solve(problem, checkpoint=path, **BRIEFLY)
    write(replace(problem, title="another"), path.with_name(name))
    assert solve(read(path.with_name(name)), checkpoint=path, **BRIEFLY).resumed


def test_the_checkpoint_of_another_search_is_refused_and_kept(path):
    start = solve(PROBLEM, **BRIEFLY).timetable
    settings = {"problem": PROBLEM, "start": start, "improve": True, "checkpoint": path, **BRIEFLY}
    solve(**settings)
    content = path.read_bytes()
    for change, cause in [
        ({"problem": replace(PROBLEM, constraints=PROBLEM.constraints[1:])}, "another problem"),
        ({"problem": replace(PROBLEM, periods=PROBLEM.periods[::-1])}, "another problem"),
        ({"start": None}, "started from a timetable"),
        ({"start": replace(start, placements=start.placements[1:])}, "started from another timetable"),
        ({"pins": [start.placements[0].activity]}, "other pins"),
        ({"method": "colour"}, "the method 'anneal'"),
        ({"seed": 1}, "seed 0"),
    ]:
        with pytest.raises(InputError, match=cause):
            solve(**settings | change)
    assert path.read_bytes() == content
