"""The examination track of ITC2007: problems in .exam."""
