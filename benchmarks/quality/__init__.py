"""Solve the public instances, and set the costs beside the reference figures and beside CP-SAT's."""
