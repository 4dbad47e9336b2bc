"""Integer programs, which give colourings, and bounds that have no certificate."""
