"""Upper bounds: searches for colourings."""
