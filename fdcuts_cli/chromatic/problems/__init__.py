"""What the user asked, the graph that answers it, and the way back to their names."""
