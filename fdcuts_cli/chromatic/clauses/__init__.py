"""The search for proofs of the kind `clauses`."""
