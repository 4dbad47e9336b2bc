"""The tables that pose a problem of costs: palettes, costs, sizes and earlier colourings."""
