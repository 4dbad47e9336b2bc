"""A picture of a small coloured graph, with the part that forces the lower bound marked."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

import matplotlib
import networkx as nx
import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.records.runs import BoundRun, known
from fdcuts_cli.report.bound_table import interval
from fdcuts_cli.report.figures import STYLE, figure_bytes, picture_format
from fdcuts_cli.report.reasons import forcing_things
from fdcuts_cli.report.table import plain
from fdcuts_cli.support.files import write_file

_MOST_IN_LEGEND = 24
_GREY = "#dddddd"


def write_picture(path: Path, run: BoundRun, problem: DerivedProblem) -> None:
    """Write a picture of the colouring, in the format that the file's ending names."""
    write_file(path, figure_bytes(draw(run, problem), picture_format(path)))


@matplotlib.rc_context(STYLE)
def draw(run: BoundRun, problem: DerivedProblem) -> Figure:
    """Draw the coloured graph. It is all grey if no colouring meets the lists."""
    graph, of_edges = problem.asked, problem.original.edges
    count = max(run.coloring or [-1]) + 1
    shades = _shades(count)
    fills = [shades[c] for c in run.coloring] if run.coloring else [_GREY] * problem.conflicts.n
    forcing = (
        set()
        if run.colorable and problem.derived.closed
        else forcing_things(known(run.proof), problem)
    )
    spots = _layout(problem)
    figure = Figure(figsize=(7, 7))
    axes = figure.add_subplot(aspect="equal")
    axes.set_axis_off()
    lines = spots[graph.edges]
    if of_edges:
        axes.add_collection(
            LineCollection(list(lines[sorted(forcing)]), colors="black", linewidths=6)
        )
        axes.add_collection(LineCollection(list(lines), colors=fills, linewidths=3))
        _vertices(axes, spots, ["white"] * graph.n, ())
    else:
        inside = np.isin(graph.edges, list(forcing)).all(axis=1)
        for chosen, shade, most in (~inside, "#999999", 0.8), (inside, "black", 1.8):
            width = min(most, max(0.15, 120 / (1 + chosen.sum())))
            axes.add_collection(LineCollection(list(lines[chosen]), colors=shade, linewidths=width))
        _vertices(axes, spots, fills, forcing)
    for label, spot in zip(graph.labels, spots, strict=True):
        size = 8 if graph.n <= 60 else 5
        axes.annotate(plain(str(label))[:20], spot, ha="center", va="center", size=size, zorder=4)
    names = run.color_names or list(map(str, range(count)))
    keys = [
        Line2D([], [], color=shade, marker="o", linestyle="", label=plain(name))
        for shade, name in zip(shades, names if count <= _MOST_IN_LEGEND else (), strict=False)
    ]
    keys += [Line2D([], [], color="black", linewidth=3, label="forces the bound")] * bool(forcing)
    if keys:
        axes.legend(handles=keys, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    axes.set_title(f"{plain(run.instance)}: {interval(run)}", size=12)
    axes.autoscale_view()
    axes.margins(0.08)
    return figure


def _shades(count: int) -> list[Any]:
    """Return shades for the colours that are light enough to write on."""
    if count <= 9:
        return list(matplotlib.colormaps["Set3"]([0, 3, 4, 5, 6, 2, 9, 11, 7]))
    return list(0.35 + 0.65 * matplotlib.colormaps["hsv"](np.arange(count) / count))


def _layout(problem: DerivedProblem) -> Any:
    """Place the vertices, with components a little further apart than any connected pair."""
    graph = problem.asked
    if graph.n < 2:
        return np.zeros((graph.n, 2))
    plain_graph = nx.empty_graph(graph.n)
    plain_graph.add_edges_from(graph.edges.tolist())
    near = dict(nx.shortest_path_length(plain_graph))
    far = 1 + max(max(lengths.values()) for lengths in near.values())
    lengths = {u: {v: near[u].get(v, far) for v in plain_graph} for u in plain_graph}
    places = nx.kamada_kawai_layout(plain_graph, lengths)
    return np.array([places[v] for v in plain_graph])


def _vertices(axes: Any, spots: Any, fills: list[Any], forcing: Collection[int]) -> None:
    ringed = [v in forcing for v in range(len(spots))]
    axes.scatter(
        *spots.T,
        min(900, 14_000 / max(1, len(spots))),
        fills,
        edgecolors=["black" if ring else "#999999" for ring in ringed],
        linewidths=[2.2 if ring else 0.6 for ring in ringed],
        zorder=3,
    )
