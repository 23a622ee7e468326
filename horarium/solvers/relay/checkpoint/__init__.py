"""A file from which a search goes on after a crash."""
