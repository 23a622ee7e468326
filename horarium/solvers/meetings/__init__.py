"""The search for problems with sections: meeting patterns, rooms and enrolments together."""
