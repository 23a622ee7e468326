import errno
import os
from pathlib import Path

import pytest

from horarium.errors import InputError
from horarium.output import write_bytes, write_together
from tests.adapters.samples import save


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def test_a_file_is_replaced_through_its_link_and_keeps_its_permissions(tmp_path):
    save(tmp_path, "real", "old").chmod(0o600)
    (tmp_path / "link").symlink_to("real")

    write_bytes(tmp_path / "link", b"new")

    assert contents(tmp_path) == {"real": "new", "link": "new"}
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o600


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def no_space(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", no_space)
    with pytest.raises(InputError, match=r"No space left.*Free some space"):
        write_bytes(save(tmp_path, "out", "old"), b"new")
    assert contents(tmp_path) == {"out": "old"}


@pytest.mark.parametrize("before", [{}, {"a.crs": "old", "a.stu": "old"}])
def test_a_pair_is_written_both_or_neither(before, tmp_path, monkeypatch):
    rename = Path.replace

    def locked(draft, target):
        if target.suffix == ".stu":
            raise PermissionError(errno.EACCES, "Permission denied")
        return rename(draft, target)

    for name, text in before.items():
        save(tmp_path, name, text)
    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match=r"a\.stu"):
        write_together({tmp_path / "a.crs": b"new", tmp_path / "a.stu": b"new"})
    assert contents(tmp_path) == before


@pytest.mark.parametrize(("name", "cause"), [("absent/out", "does not exist"), (".", "is a folder")])
def test_a_place_that_takes_no_file_is_refused(name, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        write_bytes(tmp_path / name, b"new")
