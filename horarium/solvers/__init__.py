"""Searches that turn a problem into a timetable."""
