"""Which searches for bounds on χ run, and when."""
