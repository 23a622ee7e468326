"""The compiled core: a problem lowered to a few cost terms, and the moves that search it."""
