"""The facets of a small graph's colourings, in exact arithmetic. See docs/guides/facets.md."""
