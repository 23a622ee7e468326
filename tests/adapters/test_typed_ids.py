"""What is typed on the command line finds its activity or period."""

import datetime
from pathlib import Path

import pytest

from horarium.adapters.ids import id_called
from horarium.errors import InputError
from horarium.ontology.entities import Activity, Period


def test_a_course_typed_for_a_class_lists_its_classes():
    classes = [Activity(id=id_) for id_ in ("CS201-L1", "CS201-L2", "CS203-L1")]
    with pytest.raises(InputError, match="Name one of CS201-L1 and CS201-L2"):
        id_called("cs201", classes, "activity", Path("week.rdf"))


@pytest.mark.parametrize("typed", ["2027-05-10 9:00", "2027-05-10 09:00"])
def test_an_hour_needs_no_leading_zero(typed):
    period = Period(id="first", date=datetime.date(2027, 5, 10), start=datetime.time(9))
    assert id_called(typed, [period], "period", Path("exams.rdf")) == "first"
