"""The immutable graph, its generators, and what is computed from a graph alone."""
