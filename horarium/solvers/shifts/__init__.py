"""Cycles of shifts: a first cycle from a flow, the five steps, and each person's own schedule."""
