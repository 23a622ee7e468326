"""Methods that the tests add by a real entry point."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from horarium import Method, UnsupportedError, setting

EXAMPLE = Path(__file__).parents[1] / "examples" / "late_acceptance"


def install(folder, monkeypatch, **targets):
    """As pip would: a dist-info folder on the path. A keyword is a method's name."""
    info = folder / "site" / "synthetic-1.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text("Name: synthetic\nVersion: 1\n")
    lines = [f"{name} = {target}\n" for name, target in targets.items()]
    (info / "entry_points.txt").write_text("".join(["[horarium.methods]\n", *lines]))
    monkeypatch.syspath_prepend(info.parent)


def install_example(folder, monkeypatch, **others):
    project = tomllib.loads((EXAMPLE / "pyproject.toml").read_text())["project"]
    monkeypatch.syspath_prepend(EXAMPLE)
    install(folder, monkeypatch, **project["entry-points"]["horarium.methods"], **others)


def install_these(folder, monkeypatch):
    kinds = Fussy, Late, Faulty, Idle, Impatient, Tagged
    own = {kind.__name__.lower(): f"{__name__}:{kind.__name__}" for kind in kinds}
    install(folder, monkeypatch, broken="no_such_module:Thing", odd="math:pi", **own)


class Fussy(Method):
    def prepare(self, lowered):
        raise UnsupportedError("It cannot honour 'two in a day'.")


class Late(Method):
    def improve(self, run):
        raise UnsupportedError("It found out too late.")


class Faulty(Method):
    def improve(self, run):
        raise ZeroDivisionError("a slip")


class Idle(Method):
    def build(self, run):
        """Nothing is placed, so nothing costs anything."""


class Impatient(Method):
    def improve(self, run):
        raise KeyboardInterrupt


@dataclass(frozen=True)
class Tagged(Method):
    tag: str = setting("", "any text")


class Undecorated(Method):
    depth: int = setting(3, "how deep")


@dataclass(frozen=True)
class Unset(Method):
    depth: int
