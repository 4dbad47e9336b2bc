"""Which searches run, on which graph, and when."""
