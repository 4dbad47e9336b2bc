"""Studies of how well `fdcuts bound` bounds the chromatic number."""
