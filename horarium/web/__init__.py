"""The workbench: one local server, its HTTP API, and the page that uses it."""
