"""Lower bounds on the cost, with their proofs."""
