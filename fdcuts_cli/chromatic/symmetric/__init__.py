"""Colourings that share a symmetry of the graph.

Take a small group of the graph's automorphisms, and let it permute the colours too. Ask only for
colourings in which colour(g·v) = g·colour(v). That divides the problem by the group's order.
Vasquez and Habet coloured large queen graphs in this way.

1. Random automorphisms are found from the edges alone, by refining classes of vertices. The search
   ends there if most vertices can be told apart. A graph of over 5,000 vertices is not tried.
2. Their powers generate small groups, and one of each kind is kept.
3. The colours are put in orbits as long as the group's order. Those left over are fixed or swapped
   in pairs.
4. TabuCol on whole orbits tries for one colour fewer than the best, with longer runs for the groups
   that do better. SAT tries for the lower bound.
"""
