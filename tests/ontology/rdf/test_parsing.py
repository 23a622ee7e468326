import pytest

from horarium.errors import InputError
from horarium.ontology.rdf import from_triples, looks_like_rdf, parse
from tests.ontology.hand_written import PREFIXES, SESSION, read
from tests.ontology.listener import never_called

PROTEGE = """\
<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [
    <!ENTITY w3 "http://www.w3.org/" >
    <!ENTITY xsd '&w3;2001/XMLSchema#' >
    <!ENTITY ht "https://w3id.org/horarium#" >
]>
<rdf:RDF xmlns="&ht;" xml:base="http://college.example/session"
     xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <!-- Individuals -->
    <owl:NamedIndividual rdf:about="#E1">
        <rdf:type rdf:resource="&ht;Exam"/>
        <title>Génie
civil</title>
        <duration rdf:datatype="&xsd;int">90</duration>
    </owl:NamedIndividual>
</rdf:RDF>
"""
TURTLE = "# Synthetic\n" + PREFIXES + 'ex:E1 a ht:Exam ; ht:title """Génie\ncivil""" ; ht:duration 90 .'


def declaring(entities, use=""):
    return PROTEGE.replace("]>", entities + "]>").replace("civil", "civil" + use).encode()


def assert_is_the_exam(data):
    assert looks_like_rdf(data)
    (exam,) = from_triples(parse(data)).activities
    assert (exam.id, exam.title, exam.duration) == ("E1", "Génie\ncivil", 90)


@pytest.mark.parametrize("text", [PROTEGE, TURTLE], ids=["xml", "turtle"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_make_no_difference(text, encoding, newline):
    assert_is_the_exam(("\n" + text).replace("\n", newline).encode(encoding))


def test_a_declared_encoding_is_used():
    assert_is_the_exam(PROTEGE.replace('"1.0"', '"1.0" encoding="ISO-8859-1"').encode("latin-1"))


@pytest.mark.parametrize(
    "data", [b"", b"0001 12\n", b"[Exams:3]\n", b"activity,period\n", b"<html lang='en'>", b"\xff"]
)
def test_other_files_are_not_taken_for_rdf(data):
    assert not looks_like_rdf(data)


def test_relative_iris_tell_nothing_about_this_computer():
    data = (PREFIXES + "<#E1> a ht:Exam .").encode()
    (exam,) = from_triples(parse(data, path="/home/kim/june.ttl")).activities
    assert exam.id == "E1" and "kim" not in exam.iri


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (b" \n", 1, "empty"),
        (TURTLE[:-2].encode(), 8, "not valid Turtle"),
        (TURTLE.replace("ex:E1", "x:E1").encode(), 7, "prefix x:"),
        (TURTLE.encode("latin-1"), 7, "0xE9 is not valid UTF-8"),
        (PROTEGE.removesuffix("\n</rdf:RDF>\n").encode(), 15, "ends too early"),
        (PROTEGE.replace("</title>", "</titel>").encode(), 13, "mismatched tag"),
        (PROTEGE.replace("&xsd;int", "not an IRI").encode(), 14, "not valid RDF/XML"),
        (PROTEGE.replace('"1.0"', '"1.0" encoding="runic"').encode(), 1, "runic is unknown"),
        (PROTEGE.replace('"1.0"', '"1.0" encoding="hex"').encode(), 1, "hex is unknown"),
    ],
)
def test_a_broken_file_is_refused_with_its_line(data, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        parse(data, path="in.rdf")
    assert (caught.value.path, caught.value.line) == ("in.rdf", line)


NESTED = '<!ENTITY a0 "ha">' + "".join(f'<!ENTITY a{n + 1} "{f"&a{n};" * 10}">' for n in range(6))


@pytest.mark.parametrize(
    "data",
    [declaring(NESTED, "&a6;"), declaring(f'<!ENTITY a "{"h" * 1500}">', "&a;" * 5000)],
    ids=["deep", "wide"],
)
def test_an_entity_bomb_is_refused(data):
    with pytest.raises(InputError, match="expands to too much text"):
        parse(data)


def test_an_entity_in_a_comment_is_no_entity():
    assert_is_the_exam(declaring('<!-- <!ENTITY ht "http://college.example/"> -->'))


@pytest.mark.parametrize("entity", ['<!ENTITY far SYSTEM "{}">', '<!ENTITY % far SYSTEM "{}"> %far;'])
def test_an_external_entity_is_refused_and_not_fetched(entity):
    with never_called() as url, pytest.raises(InputError, match="external"):
        parse(declaring(entity.format(url), "&far;"))


def test_an_external_doctype_is_not_fetched():
    with never_called() as url:
        assert_is_the_exam(PROTEGE.replace("rdf:RDF [", f'rdf:RDF SYSTEM "{url}" [').encode())


def test_imports_are_kept_but_not_fetched():
    with never_called() as url:
        problem = read(SESSION, f"ex:onto a owl:Ontology ; owl:imports <{url}> .")
    assert url in [triple.object.value for triple in problem.other_triples]
