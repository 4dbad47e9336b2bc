"""Tells the format of a text: by what it declares, by its ending, or else by its rows."""
