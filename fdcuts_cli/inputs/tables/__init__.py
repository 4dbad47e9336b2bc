"""Turns text or a sheet into a table: its cells, titles, header and totals."""
