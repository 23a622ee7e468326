"""Finds the protocol that --protocol names: one of Horarium's, or a function in the user's own file."""

import inspect
import sys
import traceback
from pathlib import Path
from types import ModuleType

from horarium.agents.protocols import PROTOCOLS, Protocol
from horarium.errors import InputError
from horarium.wording import listing

_MODULE_NAME = "horarium_protocol_file"


def find_protocol(text: str) -> str | Protocol:
    if text in PROTOCOLS:
        return text
    file, _, name = text.rpartition(":")
    if not file.endswith(".py"):
        fix = f"The protocols are {listing(PROTOCOLS)}. Name one of your own as FILE.py:FUNCTION."
        raise InputError(f"there is no protocol '{text}'", fix=fix)
    function = _run(Path(file)).get(name)
    if not inspect.isfunction(function):
        raise InputError(f"there is no function '{name}'", path=file, fix="Check the name after the colon.")
    return function


def _run(path: Path) -> dict[str, object]:
    if not path.is_file():
        raise InputError("there is no such file", path=path, fix="Check its name and folder.")
    # Messages travel pickled, so the classes that the file defines must be in a module that can be found.
    module = sys.modules[_MODULE_NAME] = ModuleType(_MODULE_NAME)
    module.__file__ = str(path)
    try:
        exec(compile(path.read_bytes(), str(path), "exec"), vars(module))
    except SyntaxError as error:
        raise InputError(f"this is not valid Python: {error.msg}", path=path, line=error.lineno) from None
    except Exception as error:
        lines = [
            each.lineno for each in traceback.extract_tb(error.__traceback__) if each.filename == str(path)
        ]
        cause = f"loading it raised {type(error).__name__}: {error}"
        raise InputError(cause, path=path, line=lines[-1] if lines else None) from None
    return vars(module)
