"""The tables that every roster has: the staff, and when they are away."""
