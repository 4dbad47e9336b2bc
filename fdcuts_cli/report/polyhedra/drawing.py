"""A picture of a graph with one structure picked out."""

from collections.abc import Hashable
from itertools import combinations, islice
from typing import Any

import matplotlib
import networkx as nx
import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.found import FoundStructure
from fdcuts_cli.report.figures import PALETTE, STYLE
from fdcuts_cli.report.table import plain
from fdcuts_cli.report.text import two_decimals

_MOST_OTHERS = 300
_MOST_LABELS = 130


def _needs_edge(found: FoundStructure, i: int, j: int) -> bool:
    """Return whether the structure needs an edge between its i-th and j-th vertices, i < j."""
    q, s, r = (found.parameters.get(letter, 1) for letter in "qsr")
    if not found.parameters:
        return True
    if found.kind == "web":
        return r <= j - i <= q - r
    if found.kind == "antiweb":
        return not r <= j - i <= q - r
    return j - i == 1 if found.kind == "path" else j // s - i // s in (0, 1, q - 1)


def _ring(angles: Any, radius: float) -> Any:
    return radius * np.column_stack([np.sin(angles), np.cos(angles)])


def _layout(whole: Any, inner: list[Hashable]) -> dict[Hashable, Any]:
    """Place the structure on a circle, and the other vertices outside, near their neighbours."""
    if not inner:
        return dict(nx.spring_layout(whole.subgraph(islice(whole, _MOST_OTHERS)), seed=1))
    spots = _ring(np.linspace(0, 2 * np.pi, len(inner), endpoint=False), 1)
    places = dict(zip(inner, spots, strict=True))
    pulls = {v: [places[u] for u in whole[v] if u in places] for v in whole if v not in places}
    outer = sorted(pulls, key=lambda v: -len(pulls[v]))[:_MOST_OTHERS]
    outer.sort(key=lambda v: np.arctan2(*sum(pulls[v], np.zeros(2))) % (2 * np.pi))
    spots = _ring(2 * np.pi * (np.arange(len(outer)) + 0.5) / max(1, len(outer)), 1.7)
    return {**places, **dict(zip(outer, spots, strict=True))}


@matplotlib.rc_context(STYLE)
def draw(name: str, graph: Graph, found: FoundStructure | None) -> Figure:
    """Draw the graph. Of a large one, only the vertices nearest the structure are shown."""
    whole = graph.to_networkx()
    weights = found.weights if found else {}
    inner = list(weights)
    places = _layout(whole, inner)
    picked = [
        (places[u], places[v])
        for (i, u), (j, v) in combinations(enumerate(inner), 2)
        if found and whole.has_edge(u, v) and _needs_edge(found, i, j)
    ]
    lines = [(places[u], places[v]) for u, v in whole.subgraph(places).edges]

    figure = Figure(figsize=(7, 7))
    axes = figure.add_subplot(aspect="equal")
    axes.set_axis_off()
    faint = min(0.6, max(0.04, 60 / (1 + len(lines))))
    axes.add_collection(LineCollection(lines, colors="#777777", linewidths=0.6, alpha=faint))
    width = min(2.0, max(0.15, 90 / (1 + len(picked))))
    axes.add_collection(LineCollection(picked, colors=PALETTE[1], linewidths=width, zorder=2))
    outer = [v for v in places if v not in weights]
    for vertices, fill, edge in (outer, "#f2f2f2", "#999999"), (inner, "#ffd9bd", PALETTE[1]):
        diameter = min(20, 700 / max(1, len(vertices)))
        heaviest = max(weights.values(), default=1)
        areas = [diameter**2 * (0.4 + 0.6 * weights.get(v, heaviest) / heaviest) for v in vertices]
        points = np.array([places[v] for v in vertices]).reshape(-1, 2)
        axes.scatter(points[:, 0], points[:, 1], areas, fill, edgecolors=edge, zorder=3)
        for v in vertices if len(vertices) <= _MOST_LABELS else ():
            size = min(8, max(4, diameter / 2))
            axes.annotate(plain(str(v))[:20], places[v], ha="center", va="center", size=size)
    title = f"{found.title}: χ ≥ {two_decimals(float(found.bound))}" if found else "nothing found"
    shown = f"\n{len(places)} of {graph.n} vertices shown" * (len(places) < graph.n)
    axes.set_title(f"{plain(name)}: {title}{shown}", size=12)
    axes.autoscale_view()
    return figure
