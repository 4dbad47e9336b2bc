"""Summaries that do not flatter a configuration for the rows that it failed."""

import math

import numpy as np
import pandas as pd

from fdcuts_cli.report.campaign.measurements import GRAPH, Dataset, in_all, labels, varying

SHIFT = 1.0
NODE_SHIFT = 10.0
RESOLUTION = 0.01
"""Times below this many seconds are taken as equal: CBC's log resolves no finer."""


def shifted_geometric_mean(values: "pd.Series[float]", shift: float = SHIFT) -> float:
    """Return exp(mean(log(t + shift))) - shift, which neither tiny nor huge values dominate.

    >>> round(shifted_geometric_mean(pd.Series([0, 3])), 6)
    1.0
    """
    return max(math.exp((values + shift).map(math.log).mean(skipna=False)) - shift, 0.0)


def mean_nodes(nodes: "pd.Series[float]") -> float:
    """Return the mean number of nodes, which is missing if any count is.

    A mean over fewer graphs would not compare with the others.
    """
    return shifted_geometric_mean(nodes, NODE_SHIFT)


def performance_ratios(times: pd.DataFrame) -> pd.DataFrame:
    """Return Dolan and Moré's ratios: each time over its row's best, infinite if unsolved.

    >>> performance_ratios(pd.DataFrame({"a": [1, None, None], "b": [4, 2, None]})).to_dict("list")
    {'a': [1.0, inf, inf], 'b': [4.0, 1.0, inf]}
    """
    floored = times.clip(lower=RESOLUTION)
    return floored.div(floored.min(axis=1), axis=0).fillna(np.inf)


def summarize(dataset: Dataset) -> pd.DataFrame:
    """Return a row for each configuration, over the graphs that all configurations share."""
    rows = dataset.common
    rows = rows.assign(reduced=rows["reduced"] & rows["gap"].notna())
    summary = rows.groupby("configuration").agg(
        graphs=("solved", "size"),
        solved=("solved", "sum"),
        mean_seconds=("charged", shifted_geometric_mean),
        gap_closed=("gap", "mean"),
        reduced=("reduced", "any"),
    )
    summary = summary.reindex(dataset.configurations)
    return summary.fillna({"graphs": 0, "solved": 0}).astype({"graphs": int, "solved": int})


def solved_by_all(dataset: Dataset) -> pd.DataFrame:
    """Return the integer rows on graphs that every integer configuration solved.

    Only there do nodes compare: a stopped search has few nodes because each was slow.
    """
    rows = dataset.common[dataset.common["integer"]]
    return in_all(rows[rows["solved"]], rows["configuration"].nunique())


def summarize_integer(dataset: Dataset) -> pd.DataFrame:
    """Return a row for each integer configuration. A mean is missing if one of its values is."""
    rows = dataset.common[dataset.common["integer"]].groupby("configuration")
    means = rows[["root_bound", "bound", "incumbent"]].agg(lambda cells: cells.mean(skipna=False))
    return means.assign(
        graphs=rows.size(),
        solved=rows["solved"].sum(),
        reduced=rows["reduced"].any(),
        nodes=solved_by_all(dataset).groupby("configuration")["nodes"].agg(mean_nodes),
    )


def pair_rows(first: Dataset, second: Dataset) -> pd.DataFrame:
    """Match rows on the graph's edges and on every setting that varies within either campaign.

    So a CBC campaign pairs with a HiGHS one, row by row, but an LP never with an integer program,
    nor a sum or a yes or no with a number of colours. The second campaign's columns end in _2.
    """
    names = list(dict.fromkeys(n for d in (first, second) for n in varying(d.rows["settings"])))
    left, right = (d.rows.assign(pair=labels(d.rows, names)) for d in (first, second))
    left = left[left["checksum"] != ""].reset_index(names="place")
    alike = ["checksum", "pair", "integer", "minimize", "colors_asked"]
    pairs = left.merge(right, on=alike, suffixes=("", "_2"))
    pairs["same_name"] = pairs[GRAPH[0]] == pairs[f"{GRAPH[0]}_2"]
    return pairs.sort_values(["place", "same_name"]).drop_duplicates("place", keep="last")
