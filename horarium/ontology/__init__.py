"""The ontology, the typed model that mirrors it, and its RDF."""
