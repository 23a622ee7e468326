from dataclasses import replace

import horarium
from examples.synthetic_university import University
from horarium.ontology.timetable import Booking, Placement, Timetable


def test_the_university_has_its_stated_size_and_its_hidden_timetable_is_feasible(tmp_path):
    university = University()
    university.write(tmp_path)
    problem = horarium.read(tmp_path)
    placements = tuple(
        Placement(
            activity=each.id, period=each.time.period, assignments=(Booking(room=each.room, seats=each.size),)
        )
        for each in university.meetings
    )
    hard = replace(problem, constraints=tuple(each for each in problem.constraints if each.hard))

    counted = problem.activities, hard.activities_of_group, problem.rooms, hard.activities_of_staff
    assert list(map(len, counted)) == [1608, 2037, 307, 639]
    assert (len(problem.groups), len(problem.staff)) == (2037, 639)
    assert "synthetic" in problem.title
    assert horarium.check(Timetable(problem=hard, placements=placements)).feasible
