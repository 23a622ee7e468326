"""The default search: a population of timetables, annealed in short legs by a crew of workers."""
