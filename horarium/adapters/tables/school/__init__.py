"""A school's master timetable and its students' requests, as tables."""
