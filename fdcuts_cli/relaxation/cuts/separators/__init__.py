"""Finding the cuts that a point violates."""
