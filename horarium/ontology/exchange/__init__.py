"""Problems that pass between institutions: merging them, and taking the students' identities out."""
