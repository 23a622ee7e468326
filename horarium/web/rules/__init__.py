"""Rules and wishes, as people enter and read them."""
