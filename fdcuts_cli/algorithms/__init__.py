"""Searches that every question uses: stable sets, cliques, colourings, and their scheduler."""
