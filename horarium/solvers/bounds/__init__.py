"""Costs that no timetable can go below."""
