"""Studies of the tool's own time and memory."""
