"""Long work, which runs in a process apart."""
