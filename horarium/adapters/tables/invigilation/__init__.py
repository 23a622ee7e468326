"""The staff who invigilate, as tables."""
