"""Adding cuts where they are violated: in rounds at the root, or in a solver's tree."""
