"""Departments, rooms and a solver that negotiate a timetable, as Mesa agents."""
