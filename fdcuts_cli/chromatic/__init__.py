"""How few colours? The problems, searches and proofs behind `bound`."""
