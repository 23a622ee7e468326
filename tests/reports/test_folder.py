import pytest

from horarium import InputError
from horarium.reports.folder import RECORD, replace_files


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != RECORD)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_stale_files_go_and_other_people_s_stay(tmp_path):
    replace_files(tmp_path, [("a/kept", b"1"), ("a/b/stale", b"1"), ("a/c/stale", b"1")])
    (tmp_path / "a/b/mine").write_bytes(b"mine")
    replace_files(tmp_path, [("a/kept", b"2")])
    assert contents(tmp_path) == {"a/kept": b"2", "a/b/mine": b"mine"}
    assert not (tmp_path / "a/c").exists()


def test_a_file_that_takes_a_name_given_up_earlier_is_not_ours(tmp_path):
    replace_files(tmp_path, [("a/one", b""), ("a/two", b"")])
    replace_files(tmp_path, [("a/one", b"")])
    (tmp_path / "a/two").write_bytes(b"mine")
    replace_files(tmp_path, [("a/one", b"")])
    assert contents(tmp_path)["a/two"] == b"mine"


def test_someone_else_s_file_in_the_way_stops_everything(tmp_path):
    replace_files(tmp_path, [("a/first", b"1")])
    (tmp_path / "a/index.html").write_bytes(b"mine")
    with pytest.raises(InputError, match=r"index\.html: this is in the way"):
        replace_files(tmp_path, [("a/first", b"2"), ("a/index.html", b"2")])
    assert contents(tmp_path) == {"a/first": b"1", "a/index.html": b"mine"}


def test_an_interruption_leaves_the_earlier_files(tmp_path):
    def interrupted():
        yield "a/first", b"2"
        raise KeyboardInterrupt

    replace_files(tmp_path, [("a/first", b"1")])
    with pytest.raises(KeyboardInterrupt):
        replace_files(tmp_path, interrupted())
    assert contents(tmp_path) == {"a/first": b"1"}
