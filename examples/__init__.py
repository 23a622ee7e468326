"""Example problems, all synthetic."""
