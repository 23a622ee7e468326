"""The Toronto benchmark: exams in a .crs file, students in a .stu file beside it, timetables in .sol."""
