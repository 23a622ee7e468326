import gzip

import pytest

from horarium.adapters.text import read_source
from horarium.errors import InputError
from tests.adapters.samples import EXAM, exam_problem, save, toronto_problem

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_text_is_decoded(encoding, tmp_path):
    text = "activity,period\nGénie côtier,lundi à 9h\n"
    assert read_source(save(tmp_path, "t", text.encode(encoding))).text == text


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_lines_keep_their_numbers(end, tmp_path):
    source = read_source(save(tmp_path, "t", end.join([" a ", "", ",,", "b", ""])))
    assert [(line.number, line.text) for line in source.lines] == [(1, "a"), (4, "b")]


@pytest.mark.parametrize(
    "text",
    [
        EXAM.lower(),
        EXAM.replace(", ", "\t"),
        EXAM.replace(", ", "\N{NO-BREAK SPACE};"),
        EXAM.replace("\n", ",,  \r\n\r\n") + "\x1a",
        EXAM.replace("[Exams:4]", "[ Exams : 4 ]").replace("PeriodHard", "Period Hard "),
        EXAM.encode("utf-16"),
    ],
)
def test_an_exam_file_reads_alike_however_it_was_saved(text, tmp_path):
    assert exam_problem(tmp_path, text) == exam_problem(tmp_path)


def test_each_toronto_file_has_its_own_encoding(tmp_path):
    problem = toronto_problem(tmp_path, "01\t1\r\n".encode("utf-8-sig"), " 1 \r".encode("utf-16"))
    assert problem.activity["01"].attendees == {"1"}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (gzip.compress(EXAM.encode(), mtime=0), "binary"),
        (bytes(100), "binary"),
        (EXAM.encode("utf-16")[:-1], "not valid utf-16"),
    ],
)
def test_what_is_not_text_is_refused(data, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        exam_problem(tmp_path, data)


def test_a_folder_and_a_missing_file_are_told_apart(tmp_path):
    with pytest.raises(InputError, match="a folder"):
        read_source(tmp_path)
    with pytest.raises(InputError, match="no such file"):
        read_source(tmp_path / "absent")
