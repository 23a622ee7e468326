"""The XML of the International Timetabling Competition 2019: courses in sections, and their students."""
