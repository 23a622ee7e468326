"""Refuses the queries that would change the data or reach beyond it.

Oxigraph follows SERVICE, and cannot parse a query without running it. A tokeniser of our own could disagree
with its parser, so the parser itself is asked, about a copy of the query in which every "service" and
"from" is misspelt. The copy can open no connection. In a name, a string, an IRI or a comment the spelling
makes no difference to the grammar, so the copy fails to parse only where the word was a keyword.
"""

import re
from collections.abc import Mapping

from pyoxigraph import Store

from horarium.errors import InputError

ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|\\)")
SERVICE = re.compile("service", re.IGNORECASE)
SERVICE_OPENING = re.compile(r"service(?:(?:\s|#[^\r\n]*+)*+silent)?", re.IGNORECASE)
FROM = re.compile("from", re.IGNORECASE)
UPDATE = re.compile(
    r"(?:\s|#[^\r\n]*|base|prefix|[\w.-]*:|<[^<>]*>)*+(insert|delete|load|clear|drop|create|add|move|copy|with)",
    re.IGNORECASE,
)
PLACE = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)


def vetted(sparql: str, prefixes: Mapping[str, str]) -> str:
    """The text to run, if this is a well-formed query that reads the given data and nothing else."""
    text = unescaped(sparql)
    offline = _misspell(SERVICE, text)
    error = _syntax_error(_misspell(FROM, offline), prefixes)
    if error is None:
        return text
    if _syntax_error(offline, prefixes) is None:
        raise _refusal("FROM")
    # GRAPH has the grammar of SERVICE, and stays at home.
    local = _misspell(SERVICE, SERVICE_OPENING.sub("graph", text))
    if _syntax_error(local, prefixes) is None:
        raise _refusal("SERVICE")
    if update := UPDATE.match(text):
        fix = "Use SELECT, ASK, CONSTRUCT or DESCRIBE."
        raise InputError(f"{update[1].upper()} is refused, because it begins an update", fix=fix)
    raise _malformed(error, text)


def unescaped(sparql: str) -> str:
    return ESCAPE.sub(_escaped_letter, sparql)


def _malformed(error: SyntaxError, sparql: str) -> InputError:
    """The parser lists every token that it could have taken. Say where it stopped instead."""
    place = PLACE.match(str(error))
    if place is None:
        return InputError(f"the query is not valid SPARQL: {error}")
    line, column, expected = int(place[1]), int(place[2]), place[3]
    *whole, last = sparql.split("\n")[:line]
    read = "\n".join([*whole, last[:column]]).rstrip()
    near = " ".join(read.split())[-40:]
    fix = "Check the brackets, dots and keywords there."
    if "prefix not found" in expected.lower():
        fix = "A prefix there may need a PREFIX line."
    elif "unbound" in expected:
        fix = "With GROUP BY or an aggregate, select only the variables that are grouped by."
    cause = "the query is not valid SPARQL" + (f" near `{near}`" if near else "")
    return InputError(cause, line=read.count("\n") + 1, fix=fix)


def _refusal(keyword: str) -> InputError:
    cause = f"{keyword} is refused, because a query reads only the data that it is given"
    return InputError(cause, fix="Save the other data as a file and query both files.")


def _escaped_letter(escape: re.Match[str]) -> str:
    """The standard lets a keyword be spelt with escapes. Other escapes stay, to keep strings whole."""
    code = int(escape[1] or escape[2] or "0", 16)
    return chr(code) if code < 128 and chr(code).isalpha() else escape[0]


def _misspell(word: re.Pattern[str], text: str) -> str:
    """Length and case are kept, so that places stay right and different names stay different."""
    return word.sub(lambda match: match[0][:-1] + ("Q" if match[0][-1].isupper() else "q"), text)


def _syntax_error(sparql: str, prefixes: Mapping[str, str]) -> SyntaxError | None:
    try:
        Store().query(sparql, prefixes=dict(prefixes))
    except SyntaxError as error:
        return error
    except RuntimeError:
        pass  # It parsed. What stops it from running is reported when the real query runs.
    return None
