"""What a Python user would write instead of using Horarium: one CP-SAT model of the whole problem."""
