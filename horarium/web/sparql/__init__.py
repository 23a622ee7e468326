"""Queries from the web, which run in a process that can be ended."""
