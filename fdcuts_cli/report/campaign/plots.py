"""The report's figures."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from fdcuts_cli.report.campaign.marks import (
    DASHES,
    MARKERS,
    color_of,
    paint,
    plain_log_ticks,
    star,
    styled,
)
from fdcuts_cli.report.campaign.measurements import GRAPH, Dataset, count_graphs, labels
from fdcuts_cli.report.campaign.statistics import (
    RESOLUTION,
    mean_nodes,
    performance_ratios,
    solved_by_all,
)
from fdcuts_cli.report.figures import PALETTE
from fdcuts_cli.report.table import plain

_SOLVER_SETTINGS = ("solver", "lp_method")


def _families(dataset: Dataset) -> "pd.Series[str]":
    """Label each row by the settings that decide its bound, which for an LP omit the solver."""
    rows = dataset.rows
    names = [name for name in dataset.names if name not in _SOLVER_SETTINGS]
    return labels(rows, names).mask(rows["integer"], rows["configuration"])


def bound_label(dataset: Dataset) -> str:
    """Return the label for an axis of bounds."""
    return "bound on the sum" if dataset.on_sum else "bound"


def _bars(
    values: "pd.Series[float]",
    means: "pd.Series[float]",
    form: str,
    reduced: "pd.Series[bool] | None" = None,
) -> Figure:
    """Draw a bar for each mean, and a dot for each of the values under the same name.

    The values that are `reduced` get a star, and so does their mean.
    """
    marked = np.zeros(len(values), bool) if reduced is None else reduced.to_numpy(bool)
    names, starred, heights = [], values[marked], np.zeros(len(values))
    figure = Figure(figsize=(7.5, 0.9 + 0.5 * len(means)), layout="constrained")
    axes = figure.add_subplot()
    for i, (name, mean) in enumerate(means.items()):
        dots = values[own := values.index == name]
        axes.barh(i, mean, 0.7, color=color_of(i), alpha=0.3)
        spread = np.linspace(-0.25, 0.25, len(dots) + 2)[1:-1]
        axes.scatter(dots, i + spread, 10, color_of(i), linewidths=0)
        heights[own] = i + spread
        names.append(f"{plain(str(name))} ({mean:{form}}{'*' * (name in starred.index)})")
    star(axes, list(starred), list(heights[marked]))
    if marked.any():
        figure.legend(loc="outside lower right", frameon=False)
    axes.set_yticks(range(len(means)), names)
    axes.invert_yaxis()
    return figure


@styled
def gap_closed(dataset: Dataset) -> Figure | None:
    """Plot the gap closed by family and graph, or return None if no colouring is known."""
    rows = dataset.rows.assign(family=_families(dataset)).loc[dataset.common.index]
    rows = rows.dropna(subset="gap").sort_values(["gap", "reduced"], ascending=[False, True])
    best = rows.drop_duplicates(["family", *GRAPH]).sort_index().set_index("family")
    if best.empty:
        return None
    gaps = best["gap"]
    figure = _bars(gaps, gaps.groupby(level=0, sort=False).mean(), ".0%", best["reduced"])
    figure.axes[0].set(xlim=(-0.01, 1.03), xlabel="gap closed")
    figure.axes[0].xaxis.set_major_formatter(PercentFormatter(1))
    return figure


@styled
def nodes(dataset: Dataset) -> Figure | None:
    """Plot the nodes on the graphs that all configurations solved, or return None if none."""
    counts = solved_by_all(dataset).set_index("configuration")["nodes"]
    means = counts.groupby(level=0).agg(mean_nodes).dropna()
    if means.empty:
        return None
    figure = _bars(counts, means, ".1f")
    figure.axes[0].set_xscale("symlog", linthresh=1, linscale=0.3)
    figure.axes[0].set(xlim=(-0.2, 1.5 * max(counts.max(), 7)), xlabel="nodes")
    plain_log_ticks(figure.axes[0].xaxis)
    return figure


@styled
def bound_against_time(dataset: Dataset) -> Figure | None:
    """Plot each row's bound against its time. A point is hollow if the row met a limit."""
    rows = dataset.rows
    bounded = rows["bound"] > 0
    if not bounded.any():
        return None
    known = rows["colors"][bounded].notna().all()
    reference = rows["colors"] if known else rows.groupby(GRAPH)["bound"].transform("max")
    rows = rows.assign(
        share=rows["bound"] / reference, at=rows["charged"].clip(lower=RESOLUTION / 10)
    )
    families = _families(dataset)
    size = max(7.5, 6 + 0.07 * families.str.len().max()), max(3.8, 0.2 * families.nunique())
    figure = Figure(figsize=size, layout="constrained")
    axes = figure.add_subplot(xscale="log", xlabel="seconds", ylim=(0, 1.05))
    axes.set_ylabel(
        f"{bound_label(dataset)} / {'best colouring known' if known else 'strongest bound found'}"
    )
    for i, (name, family) in enumerate(rows.groupby(families, sort=False)):
        shown = family[family["bound"] > 0]
        marker = MARKERS[i % len(MARKERS)]
        axes.scatter([], [], 22, color_of(i), marker=marker, label=plain(str(name)))
        axes.scatter(
            shown["at"],
            shown["share"],
            22,
            marker=marker,
            **paint(color_of(i), list(shown["solved"])),
        )
    reduced = rows[bounded & rows["reduced"]]
    star(axes, list(reduced["at"]), list(reduced["share"]))
    plain_log_ticks(axes.xaxis)
    figure.legend(loc="outside right upper", frameon=False)
    return figure


@styled
def profiles(dataset: Dataset) -> Figure | None:
    """Plot performance profiles, in a panel per solver and method if there are many.

    LPs and integer programs never share a panel.
    """
    if dataset.common.empty:
        return None
    outer = [name for name in dataset.names if name in _SOLVER_SETTINGS]
    others = [name for name in dataset.names if name not in outer]
    if len(dataset.configurations) <= len(PALETTE) or labels(dataset.rows, others).nunique() == 1:
        outer = []
    outer = ["program"] * ("program" in dataset.names) + outer
    inner = [name for name in dataset.names if name not in outer]
    rows = dataset.common
    rows = rows.assign(line=labels(rows, inner), seconds=rows["seconds"].where(rows["solved"]))
    panels = {
        str(title): performance_ratios(panel.pivot(index=GRAPH, columns="line", values="seconds"))
        for title, panel in rows.groupby(labels(rows, outer), sort=False)
    }
    lines = list(rows["line"].unique())
    finite = [r for panel in panels.values() for r in panel.to_numpy().flat if r < math.inf]
    end = 1.5 * max([7, *finite])

    columns = min(3, len(panels)) if len(panels) != 4 else 2
    height = math.ceil(len(panels) / columns)
    across = max(1, min(4, 110 // (8 + max(map(len, lines)))))
    legend = 0.19 * math.ceil(len(lines) / across)
    figure = Figure(figsize=(7.5, 1.4 + legend + 1.8 * height), layout="constrained")
    handles = {}
    for place, (title, panel) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(height, columns, place, xscale="log", title=title)
        for name, row in panel.items():
            i, steps = lines.index(name), sorted(r for r in row if r < math.inf)
            shares = np.array([0, *range(1, len(steps) + 1), len(steps)]) / len(row)
            style: dict[str, Any] = {"color": color_of(i), "linestyle": DASHES[i % len(DASHES)]}
            (handles[plain(str(name))],) = axes.step(
                [1, *steps, end], shares, where="post", **style
            )
        axes.set(xlim=(1, end), ylim=(0, 1.03))
        plain_log_ticks(axes.xaxis)
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.grid(alpha=0.25)
    figure.supxlabel("time, as a multiple of the fastest on the same graph", size=9)
    figure.supylabel(f"share of {count_graphs(rows)} graphs solved", size=9)
    figure.legend(
        handles.values(), handles, loc="outside upper center", ncols=across, frameon=False
    )
    return figure


@styled
def time_against_time(names: tuple[str, str], pairs: pd.DataFrame) -> Figure:
    """Plot two campaigns' times against each other, hollow where either met a limit."""
    x, y = (pairs[side].clip(lower=RESOLUTION / 10) for side in ("charged", "charged_2"))
    limits = min(x.min(), y.min()) / 1.5, max(x.max(), y.max()) * 1.5
    figure = Figure(figsize=(4.6, 4.4), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log", xlim=limits, ylim=limits)
    axes.set(xlabel=f"{plain(names[0])} (s)", ylabel=f"{plain(names[1])} (s)")
    axes.plot(limits, limits, color="#999999", linewidth=0.8)
    axes.scatter(x, y, 18, **paint(PALETTE[0], list(pairs["solved"] & pairs["solved_2"])))
    plain_log_ticks(axes.xaxis)
    plain_log_ticks(axes.yaxis)
    return figure
