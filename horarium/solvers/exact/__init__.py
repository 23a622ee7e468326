"""The cost terms as a CP-SAT model: for proofs, bounds and small problems."""
