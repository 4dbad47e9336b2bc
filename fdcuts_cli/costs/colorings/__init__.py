"""Searches for cheap colourings."""
