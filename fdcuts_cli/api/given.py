"""What the API's functions share: reading the graph that they are given, and running on it.

A graph may be given as a networkx graph, a file, a catalogue name, a matrix or a DataFrame.
"""

import warnings
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike, fspath
from typing import Any, TypedDict, Unpack, cast

import numpy as np

from fdcuts_cli.chromatic.problems.options import ProblemOptions
from fdcuts_cli.costs.options import CostOptions
from fdcuts_cli.experiments.campaign import run_alone
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Experiment
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.arrays import matrix_of
from fdcuts_cli.inputs.opening import Content
from fdcuts_cli.inputs.read import Notify, Reading, ReadOptions, pieces_of
from fdcuts_cli.inputs.sources import resolve_one
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.records.runs import RunT
from fdcuts_cli.support.arguments import require
from fdcuts_cli.support.errors import InputError, RunError
from fdcuts_cli.workers.executors import InlineExecutor

Columns = str | tuple[str | int, str | int] | list[str | int] | None


class How(TypedDict, total=False):
    """The keywords that choose a reading, as the flags of these names do."""

    input_format: str | None
    columns: Columns
    sheet: str | None
    min_weight: float | None


class CostKeywords(How, total=False):
    """The keywords that choose a reading, and those that pose costs as the flags of `assign` do."""

    palette: Any
    costs: Any
    minimize: str | None
    keep: Any
    change_cost: float | None
    sizes: Any
    balance: bool
    decimal_mark: str | None
    palette_columns: Columns
    palette_sheet: str | None
    costs_columns: Columns
    costs_sheet: str | None
    keep_columns: Columns
    keep_sheet: str | None
    sizes_columns: Columns
    sizes_sheet: str | None


def split_keywords(keywords: Mapping[str, Any]) -> tuple[How, dict[str, Any]]:
    """Return all but the keywords on costs, and those on costs that are set to something."""
    on_costs = CostKeywords.__optional_keys__ - How.__optional_keys__
    how = {key: value for key, value in keywords.items() if key not in on_costs}
    given = {key: value for key, value in keywords.items() if key in on_costs and value is not None}
    if given.get("balance") is False:
        del given["balance"]
    return cast(How, how), given


def is_data(given: Any) -> bool:
    """Tell whether an argument is one graph that is already in memory."""
    kinds = "edges", "tocoo", "to_csv"
    return isinstance(given, np.ndarray) or any(hasattr(given, name) for name in kinds)


def graph_of(given: Any, how: How) -> Graph:
    """Return the graph that an argument of the API holds or names."""
    with _warnings() as notify:
        return _read(given, _options(how), notify).graph


def instance_of(given: Any, how: How, *posed: object) -> tuple[Instance, ProblemOptions]:
    """Return the instance that the arguments of `ProblemOptions.of` pose, and those options."""
    with _warnings() as notify:
        colors, allowed, edges, distance, plain, columns, sheet = posed
        problem_options = ProblemOptions.of(
            colors, allowed, edges, distance, plain, columns, sheet, notify
        )
        read = _read(given, problem_options.reading(_options(how)), notify)
        problem = problem_options.problem_of(read)
    return Instance.of("graph", replace(read, format="", warnings=()), problem), problem_options


def instance_with_costs(given: Any, keywords: CostKeywords, *posed: object) -> Instance:
    """Return the instance with the costs that the keywords pose. `posed` is as in `instance_of`."""
    how, on_costs = split_keywords(keywords)
    with _warnings() as notify:
        colors, allowed, edges, distance, plain, columns, sheet = posed
        problem_options = ProblemOptions.of(
            colors, allowed, edges, distance, plain, columns, sheet, notify
        )
        options = CostOptions.of(**on_costs, problem_options=problem_options, notify=notify)
        read = _read(given, options.reading(_options(how)), notify)
        costs = options.pose(read)
    return Instance.of("graph", replace(read, format="", warnings=()), costs)


def read_graph(source: Any, **how: Unpack[How]) -> Any:
    """Read a file, a catalogue graph, a matrix or a DataFrame as a networkx graph.

    `input_format`, `columns`, `sheet` and `min_weight` choose a reading, as those flags do. Every
    function here takes the same sources and the same keywords.

    >>> len(read_graph("queen6_6"))
    36
    >>> import scipy.sparse
    >>> jacobian = scipy.sparse.csr_array([[1, 1, 0], [0, 1, 1]])
    >>> list(read_graph(jacobian, input_format="jacobian").edges)
    [(0, 1), (1, 2)]
    """
    if not is_data(source):
        require("source", source, (str, PathLike), "a path or a name, a matrix or a DataFrame")
    return graph_of(source, how).to_networkx()


def run_here(instance: Instance, experiment: Experiment[RunT]) -> RunT:
    """Run an experiment on one instance in this process, and raise `RunError` if it fails."""
    run = run_alone(instance, experiment, InlineExecutor())
    if run.status == "error":
        raise RunError(run.note)
    return run


@contextmanager
def _warnings() -> Iterator[Notify]:
    """Give the readers' warnings at the line that called the API."""
    said: list[str] = []
    yield said.append
    for message in said:
        if message.startswith("warning: "):
            warnings.warn(message.removeprefix("warning: "), stacklevel=5)


def _options(how: How) -> ReadOptions:
    if unknown := set(how) - set(How.__annotations__):
        raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
    return ReadOptions.of(**how)


def _read(given: Any, options: ReadOptions, notify: Notify) -> Reading:
    if isinstance(given, str | PathLike):
        return resolve_one(fspath(given), options).read(notify)
    return reading_of(given, options, notify)


def reading_of(given: Any, options: ReadOptions, notify: Notify) -> Reading:
    """Read what is in memory by the rules for a file that holds the same."""
    if isinstance(given, type) or not is_data(given):
        raise _not_a_graph(given)
    if isinstance(given, np.ndarray) or hasattr(type(given), "tocoo"):
        (piece,) = pieces_of(Content(matrix_of(given, "the matrix"), "the matrix"), options)
        return piece.read(notify)
    if hasattr(type(given), "to_csv"):
        return _of_frame(given, options, notify)
    return _of_networkx(given, options, notify)


def _not_a_graph(given: object) -> InputError:
    return InputError(
        f"expected a networkx graph, not a {type(given).__name__}; "
        "a path, a matrix and a DataFrame are taken too"
    )


def _of_networkx(given: Any, options: ReadOptions, notify: Notify) -> Reading:
    try:
        graph, loops = Graph.from_networkx(given), any(u == v for u, v in given.edges())
    except (TypeError, ValueError, KeyError, AttributeError) as error:
        raise _not_a_graph(given) from error
    if options.min_weight is not None:
        place = {node: v for v, node in enumerate(given)}
        edges = list(given.edges(data="weight", default=np.nan))
        pairs, weights = [(place[u], place[v]) for u, v, _ in edges], [w for *_, w in edges]
        graph = options.context("the graph").graph(graph.n, pairs, graph.labels, weights)
    if loops:
        notify("warning: self-loops are dropped")
    dropped = ("self-loops are dropped",) * loops
    return Reading(graph, "networkx", dropped, min_weight=options.min_weight)


def _of_frame(given: Any, options: ReadOptions, notify: Notify) -> Reading:
    """Read a DataFrame as a table.

    The vertices are the frame's own values. An index that only counts its rows is left out.
    """
    frame = given if given.ndim == 2 else given.to_frame()
    counts = frame.index.names == [None] and frame.index.dtype.kind in "iu"
    frame = frame if counts else frame.reset_index(names=[n or "" for n in frame.index.names])
    own: dict[str, Hashable] = {}

    def spelt(value: Any) -> Any:
        if isinstance(value, list | set | frozenset | np.ndarray):  # a group's members in one cell
            return ";".join(map(spelt, sorted(value, key=str)))
        whole = isinstance(value, float) and value.is_integer()
        own.setdefault(canonical(text := str(int(value) if whole else value)), value)
        return text

    frame = frame.astype(object).map(spelt, na_action="ignore")
    text = frame.to_csv(index=False, header=list(map(spelt, frame.columns)), lineterminator="\n")
    (piece,) = pieces_of(Content(text, "the DataFrame", "csv"), options)
    reading = piece.read(notify)
    labels = tuple(own.get(canonical(str(label)), label) for label in reading.graph.labels)
    return replace(reading, graph=replace(reading.graph, labels=labels))
