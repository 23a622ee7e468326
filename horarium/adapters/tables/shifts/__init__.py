"""The tables of a cycle of shifts, and its grid."""
