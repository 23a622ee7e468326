"""Case bases: how methods did on earlier problems, and which to try on a new one."""
