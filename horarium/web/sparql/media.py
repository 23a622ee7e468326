"""The formats of answers, and choosing one by an Accept header."""

from collections.abc import Iterable

from pyoxigraph import QueryResultsFormat, RdfFormat

# The first of each is given to a client that does not mind.
RESULTS = {
    "application/sparql-results+json": QueryResultsFormat.JSON,
    "application/sparql-results+xml": QueryResultsFormat.XML,
    "text/csv": QueryResultsFormat.CSV,
    "text/tab-separated-values": QueryResultsFormat.TSV,
    "application/json": QueryResultsFormat.JSON,
    "application/xml": QueryResultsFormat.XML,
}
GRAPHS = {
    "text/turtle": RdfFormat.TURTLE,
    "application/rdf+xml": RdfFormat.RDF_XML,
    "application/n-triples": RdfFormat.N_TRIPLES,
}


def preferred(accept: str, offers: Iterable[str]) -> str | None:
    """The offer of the highest quality, each by the narrowest range that it falls in (RFC 9110, 12.5.1)."""
    ranges = dict(map(_range, (accept.strip() or "*/*").lower().split(",")))

    def rank(offer: str) -> tuple[float, int]:
        names = enumerate((offer, offer.split("/")[0] + "/*", "*/*"))
        return next(((ranges[name], -width) for width, name in names if name in ranges), (0, 0))

    best = max(offers, key=rank)
    return best if rank(best)[0] > 0 else None


def _range(text: str) -> tuple[str, float]:
    name, *parameters = (part.strip() for part in text.split(";"))
    try:
        return name, next((float(each[2:]) for each in parameters if each.startswith("q=")), 1)
    except ValueError:
        return name, 0
