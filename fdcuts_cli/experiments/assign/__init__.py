"""The `assign` experiment: its search as a task, its validation and its output files."""
