"""The line graph: to colour it is to colour the edges."""

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.limits import check_size


def line_graph(graph: Graph) -> Graph:
    """Return the line graph: vertex i is `graph.edges[i]`, and edges with a common end meet."""
    degrees, ends = graph.degrees, graph.edges.ravel()
    check_size("the line graph", graph.m, int((degrees * (degrees - 1) // 2).sum()))
    by_vertex = ends.argsort()
    edges, places = by_vertex // 2, np.arange(len(ends))
    later = degrees.cumsum()[ends[by_vertex]] - places - 1  # the edges after it at its vertex
    others = np.repeat(places + 1 + later - later.cumsum(), later) + np.arange(later.sum())
    return Graph.from_edges(graph.m, np.column_stack([edges.repeat(later), edges[others]]))
