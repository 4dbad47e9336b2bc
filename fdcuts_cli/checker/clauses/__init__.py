"""Checks a proof by clauses."""
