"""The incremental cost of a demand: what a timetable costs with it, less what one costs without it."""
