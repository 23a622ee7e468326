"""Mending a timetable after its problem has changed, by moving as few activities as will do."""
