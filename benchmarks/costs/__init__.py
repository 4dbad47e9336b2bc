"""Studies of `fdcuts assign`."""
