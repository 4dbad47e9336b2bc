"""Defaults that the command line shares with the code below it. `--help` imports this."""

MAX_NONZEROS = 20_000_000
