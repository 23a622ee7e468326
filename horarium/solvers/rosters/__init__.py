"""Putting staff on duties, with CP-SAT: one model for invigilators, panels and shifts."""

from horarium.solvers.rosters import pattern_lowering  # noqa: F401  It registers its kinds.
