"""The curriculum-based track of ITC2007: problems in .ctt and .ectt, timetables in .sol."""
