"""Putting staff on duties, with CP-SAT: one model for invigilators, panels and shifts."""
