import pytest

from horarium import InputError
from horarium.solvers.methods import class_of, method_of, names
from horarium.solvers.methods.settings import settings_of


def test_settings_are_read_by_the_type_of_their_default():
    method = method_of(" tabu : clash-weight = 7, kicks=No ")
    assert (method.clash_weight, method.kicks, method.tenure) == (7, False, 15)
    assert method_of("ceiling:factor=2,moves=kempe") == class_of("ceiling")(factor=2.0, moves="kempe")


@pytest.mark.parametrize("name", names())
def test_the_defaults_as_they_are_listed_can_be_typed_back(name):
    text = ",".join(f"{each.name}={each.default_text}" for each in settings_of(class_of(name)))
    assert method_of(f"{name}:{text}") == method_of(name)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("tabbu", "no method 'tabbu'. The methods are anneal, colour, "),
        ("anneal:hot=3", "no setting 'hot'. It has none"),
        ("ceiling:height=3", "no setting 'height'. Its settings are start, moves, factor"),
        ("ceiling:factor=0.5", "a number from 1 to 1000, as in ceiling:factor=1.3"),
        ("ceiling:factor=nan", "'nan' is no value"),
        ("ceiling:factor", "'' is no value"),
        ("ceiling:moves=big", "single, kempe, all"),
        ("tabu:tenure=1.5", "a whole number from 0"),
        ("tabu:kicks=2", "yes or no"),
        ("tabu:tenure=1,tenure=2", "tenure twice"),
        ("construct:order=degree+size", "no order 'size'"),
    ],
)
def test_a_slip_is_named_with_what_would_do(text, message):
    with pytest.raises(InputError) as error:
        method_of(text)
    assert message in str(error.value)
