"""The experiments of each command, and the machinery that runs, validates and stores them."""
