"""Colourings that share a symmetry of the graph."""
