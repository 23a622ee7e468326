"""Post-enrolment problems of ITC2007 and ITC2002, in .tim files."""
