"""Adding cuts where they are violated: in rounds at the root, or in a solver's tree.

Without a fixed clique, all colours are alike and the LP has very many optimal points. Cutting them
off one by one would leave the bound where it is. So if the point of the exact reduction is optimal
too, the cuts are sought there, and one best structure decides the LP.

In its tree, a solver may discard solutions that it takes to be symmetric to others, or no better. A
cut that it meets only later must then not remove the one that it kept. Our cuts remove no integer
point at all: whenever finite-domain cuts may come, the model has the rows z ≥ x_i from the start.
With them z - x is a colouring too, so every z-cut holds.
"""
