"""How the bound rises as cuts are separated: against rounds, and against time."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fdcuts_cli.report.campaign.marks import DASHES, color_of, paint, star, styled
from fdcuts_cli.report.campaign.measurements import GRAPH, Dataset, labels
from fdcuts_cli.report.campaign.plots import bound_label
from fdcuts_cli.report.figures import PALETTE
from fdcuts_cli.report.table import plain

GRAPHS_PER_FIGURE = 6


def round_figures(dataset: Dataset) -> list[Figure]:
    """Draw two panels for each graph that has rounds, with a line for each such row.

    An LP that differs from one of those rows only in taking its cuts beforehand is a point.
    """
    rows = dataset.rows
    others = [name for name in dataset.names if name != "separate"]
    rows = rows.assign(family=labels(rows, others), separated=rows["curve"].map(bool))
    compared = rows.groupby(["family", *GRAPH])["separated"].transform("any")
    rows = rows[rows["separated"] | (compared & ~rows["integer"] & rows["bound"].notna())]
    rows = rows.assign(hue=pd.factorize(rows["family"])[0])
    graphs = [graph for _, graph in rows.groupby(GRAPH)]
    return [
        _figure(graphs[start : start + GRAPHS_PER_FIGURE], bound_label(dataset))
        for start in range(0, len(graphs), GRAPHS_PER_FIGURE)
    ]


@styled
def _figure(graphs: list[pd.DataFrame], ylabel: str) -> Figure:
    names = {name for graph in graphs for name in graph["configuration"]}
    across = max(1, min(3, 110 // (8 + max(map(len, names)))))
    height = 0.5 + 0.19 * len(names) / across + 2.1 * len(graphs)
    figure = Figure(figsize=(7.5, height), layout="constrained")
    panels = figure.subplots(len(graphs), 2, sharey="row", squeeze=False)
    handles: dict[str, Any] = {}
    for graph, (by_round, by_time) in zip(graphs, panels, strict=True):
        for _, row in graph.iterrows():
            handles[plain(row["configuration"])] = _draw(row, by_round, by_time)
        reduced = graph[graph["reduced"] & ~graph["separated"]]
        star(by_time, list(reduced["seconds"]), list(reduced["bound"]))
        marks, meanings = by_time.get_legend_handles_labels()
        handles.update(zip(meanings, marks, strict=True))
        by_round.set_title(plain(graph["instance"].iloc[0]), loc="left")
        by_round.set(xlabel="round", ylabel=ylabel)
        by_round.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        by_round.ticklabel_format(axis="y", useOffset=False)
        by_time.set(xlabel="seconds")
        by_time.xaxis.set_major_locator(MaxNLocator(5))
        by_time.update_datalim([(0, 0)], updatey=False)
    figure.legend(
        handles.values(), handles, loc="outside upper center", ncols=across, frameon=False
    )
    return figure


def _draw(row: "pd.Series[Any]", by_round: Axes, by_time: Axes) -> object:
    """Draw one row, and return what stands for it in the legend. A stopped row ends hollow."""
    color, turn = color_of(row["hue"]), row["hue"] // len(PALETTE)
    end = {"s": 26, "zorder": 3, **paint(color, [row["solved"]])}
    if not row["curve"]:
        return by_time.scatter([row["seconds"]], [row["bound"]], marker="s", **end)
    seconds, bounds = zip(*row["curve"], strict=True)
    dash = DASHES[((row["run"].separate == "tree") + 2 * turn) % len(DASHES)]
    for axes, x in (by_round, range(1, len(bounds) + 1)), (by_time, seconds):
        (line,) = axes.step(x, bounds, where="post", color=color, linestyle=dash)
        axes.scatter([x[-1]], [bounds[-1]], **end)
    return line
