"""Putting students into the sections of a timetable whose times and rooms are fixed."""
