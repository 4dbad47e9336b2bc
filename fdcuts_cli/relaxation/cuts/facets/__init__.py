"""The facets of a small graph's colourings, in exact arithmetic. See docs/guides/facets.md.

The list is complete, and each entry is a facet:

1. Only minimal colourings matter: those in which no vertex can move to a lower colour. Each of
   their colours is a maximal stable set of the vertices that the lower colours leave. All are
   listed, for each component in turn.
2. The valid inequalities (a, β) form a cone, and the facets are extreme rays of it. The double
   description method adds the colourings one by one, and keeps all the extreme rays as it goes. It
   misses none, even on a degenerate hull.
3. Twins are vertices with the same neighbours apart from each other. Swapping two twins turns a
   facet into a facet, so step 2 looks only for facets whose coefficients are sorted among twins.
4. Each ray is checked against all the minimal colourings: it must hold, and its face must have
   dimension n - 1. The graph's symmetries then give the rest of its orbit.
"""
