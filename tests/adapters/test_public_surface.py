import subprocess
import sys

import pytest

import horarium


@pytest.mark.parametrize("name", [name for name in horarium.__all__ if name != "__version__"])
def test_each_public_name_is_the_function_or_class_of_that_name(name):
    assert callable(getattr(horarium, name))
    assert getattr(horarium, name).__name__ == name


def test_the_version_is_a_number_and_other_names_are_absent():
    assert horarium.__version__[0].isdigit()
    assert not hasattr(horarium, "absent")


def test_importing_the_package_imports_none_of_its_parts():
    code = "import sys, horarium; print([name for name in sys.modules if name.startswith('horarium.')])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
