"""Prices by column generation over pairs of a stable set and a colour, proved by exact search."""
