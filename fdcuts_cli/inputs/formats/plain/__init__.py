"""Formats that are only rows of names or numbers, so that one file may fit several of them."""
