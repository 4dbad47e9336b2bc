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
from fdcuts_cli.costs.causes import small_cause
from fdcuts_cli.costs.posed import PosedCosts
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.assign_run import AssignRun
from fdcuts_cli.records.runs import BoundRun, known
from fdcuts_cli.report.assign_table import outcome
from fdcuts_cli.report.bound_table import interval
from fdcuts_cli.report.figures import STYLE, figure_bytes, picture_format
from fdcuts_cli.report.reasons import forcing_things
from fdcuts_cli.report.table import plain
from fdcuts_cli.support.files import write_file

_MOST_IN_LEGEND = 24
_GREY = "#dddddd"


def write_picture(path: Path, figure: Figure) -> None:
    """Write a picture in the format that the file's ending names."""
    write_file(path, figure_bytes(figure, picture_format(path)))


def draw_bounds(run: BoundRun, problem: DerivedProblem) -> Figure:
    """Draw a run of `bound`. It is all grey if no colouring meets the lists."""
    forcing = (
        set()
        if run.colorable and problem.derived.closed
        else forcing_things(known(run.proof), problem)
    )
    names = run.color_names or list(map(str, range(max(run.coloring or [-1]) + 1)))
    title = f"{run.instance}: {interval(run)}"
    return _draw(problem.asked, problem.original.edges, run.coloring, names, forcing, title)


def draw_costs(run: AssignRun, posed: PosedCosts) -> Figure:
    """Draw a run of `assign`. With no colouring it is grey, and any small cause is marked."""
    used, coloring = np.unique(np.array(run.coloring or (), np.int64), return_inverse=True)
    cause = small_cause(posed.problem) if run.feasible is False else None
    names, title = [posed.problem.colors[k] for k in used], f"{run.instance}: {outcome(run)}"
    forcing = set(cause.vertices if cause else ())
    return _draw(posed.graph, posed.original.edges, coloring.tolist(), names, forcing, title)


@matplotlib.rc_context(STYLE)
def _draw(
    graph: Graph,
    of_edges: bool,
    coloring: list[int] | None,
    names: list[str],
    forcing: set[int],
    title: str,
) -> Figure:
    count = len(names)
    shades, things = _shades(count), graph.m if of_edges else graph.n
    fills = [shades[c] for c in coloring] if coloring else [_GREY] * things
    spots = _layout(graph)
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
    keys = [
        Line2D([], [], color=shade, marker="o", linestyle="", label=plain(name))
        for shade, name in zip(shades, names if count <= _MOST_IN_LEGEND else (), strict=False)
    ]
    keys += [Line2D([], [], color="black", linewidth=3, label="forces the bound")] * bool(forcing)
    if keys:
        axes.legend(handles=keys, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    axes.set_title(plain(title), size=12)
    axes.autoscale_view()
    axes.margins(0.08)
    return figure


def _shades(count: int) -> list[Any]:
    """Return shades for the colours that are light enough to write on."""
    if count <= 9:
        return list(matplotlib.colormaps["Set3"]([0, 3, 4, 5, 6, 2, 9, 11, 7]))
    return list(0.35 + 0.65 * matplotlib.colormaps["hsv"](np.arange(count) / count))


def _layout(graph: Graph) -> Any:
    """Place the vertices, with components a little further apart than any connected pair."""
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
