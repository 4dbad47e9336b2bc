"""The user's problem, the graph derived from it, and the way back to the user's names."""
