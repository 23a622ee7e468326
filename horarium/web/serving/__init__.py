"""HTTP, whatever the route: who may ask, how a refusal is worded, and the running server."""
