"""Why a problem has no timetable, and the smallest changes that would give it one."""
