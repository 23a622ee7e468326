"""Measurements that anyone can repeat. Run nothing else beside them."""
