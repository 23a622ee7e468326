"""A faculty's tables, for a weekly timetable of teaching."""
