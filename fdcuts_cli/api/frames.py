"""The exported functions that answer with a pandas DataFrame."""

import math
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import replace
from itertools import chain, product
from os import PathLike, fspath
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from fdcuts_cli.api.given import Columns, is_data, reading_of
from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.campaign import Campaign
from fdcuts_cli.experiments.instance import Instance, load_instances
from fdcuts_cli.experiments.results import in_command_order, read_cells, read_runs
from fdcuts_cli.inputs.decode import decode
from fdcuts_cli.inputs.read import Notify, ReadOptions
from fdcuts_cli.inputs.sources import Source, resolve
from fdcuts_cli.records.runs import BenchRun
from fdcuts_cli.relaxation.cuts.selection import plugins_in
from fdcuts_cli.report.csv_results import csv_frame
from fdcuts_cli.report.frame import runs_frame
from fdcuts_cli.support.arguments import flag, require, seconds, texts, whole, whole_or_none
from fdcuts_cli.support.defaults import MAX_NONZEROS
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.workers.executors import Executor, LocalExecutor
from fdcuts_cli.workers.store import Store

Names = str | Iterable[str]


@contextmanager
def _warning() -> Iterator[Notify]:
    """Collect what the command would warn of, and warn at the line that called the function."""
    messages: list[str] = []
    yield messages.append
    for message in dict.fromkeys(messages):
        if message.startswith(("warning: ", "error: ")):
            warnings.warn(message.removeprefix("warning: "), stacklevel=4)


def _names(what: str, value: Names) -> list[str]:
    require(what, value, Iterable, "a string or a list of strings")
    items = [value] if isinstance(value, str) else list(value)
    for item in items:
        require(f"each of {what}", item, str, "a string")
    if not items:
        raise InputError(f"{what} is empty")
    return list(dict.fromkeys(part.strip() for item in items for part in item.split(",")))


def _path(what: str, value: str | PathLike[str]) -> Path:
    require(what, value, (str, PathLike), "a path")
    require(what, fspath(value), str, "a path")
    return Path(value)


def _solver_options(given: Mapping[str, object] | Names | None) -> tuple[str, ...]:
    require("solver_options", given, (Iterable, type(None)), "a dict")
    if isinstance(given, Mapping):
        return tuple(f"{key}={value}" for key, value in given.items())
    items = (given,) if isinstance(given, str) else tuple(given or ())
    for item in items:
        require("each of solver_options", item, str, "a string such as 'presolve=off'")
    return items


def _given_graph(
    name: str, given: Any, options: ReadOptions, keep_labels: bool, notify: Notify
) -> Instance:
    """Return the instance for a graph that is already in memory.

    Only a plug-in looks at labels, so otherwise they need not reach a worker.
    """
    reading = reading_of(given, options, lambda _: None)
    for text in reading.warnings:
        notify(f"warning: {name}: {text}")
    own = reading.graph
    own = own if keep_labels else replace(own, labels=range(1, own.n + 1))
    return Instance.of(name, replace(reading, graph=own))


def _locate(
    graphs: Any, reading: ReadOptions, keep_labels: bool, notify: Notify
) -> list[Instance | Source]:
    """Find and name every graph before any work starts. No two get the same name."""
    if isinstance(graphs, str | PathLike) or is_data(graphs):
        graphs = [graphs]
    require("graphs", graphs, Iterable, "networkx graphs, paths or names")
    named = graphs.items() if isinstance(graphs, Mapping) else [(None, item) for item in graphs]
    found: dict[str, Instance | Source] = {}
    seen: set[Source] = set()

    def free(*names: str) -> str:
        numbered = (f"{names[0]}-{number}" for number in range(2, len(found) + 3))
        return next(name for name in chain(names, numbered) if name not in found)

    # As in the command, two files of the same name go by their paths.
    paths = [
        fspath(item) for key, item in named if key is None and isinstance(item, str | PathLike)
    ]
    titles = {(s.path, s.number): s.name for s in resolve(paths, reading)} if len(paths) > 1 else {}
    for place, (key, item) in enumerate(named, 1):
        if not isinstance(item, str | PathLike):
            own = "" if hasattr(item, "to_csv") else getattr(item, "name", "")  # not a column
            name = free(str(own or f"graph{place}") if key is None else str(key))
            found[name] = _given_graph(name, item, reading, keep_labels, notify)
            continue
        sources = resolve([fspath(item)], reading, lambda text: notify(f"warning: {text}"))
        for source in sources:
            if key is None and source in seen:
                continue
            seen.add(source)
            name = (
                titles[source.path, source.number]
                if key is None and source.path and titles
                else source.name
            )
            if key is not None:
                name = str(key) if len(sources) == 1 else f"{key}/{source.name}"
            found[free(name)] = replace(source, name=free(name))
    if not found:
        raise InputError("graphs is empty")
    return list(found.values())


def _instances(found: list[Instance | Source], notify: Notify) -> Iterator[Instance]:
    for item in found:
        try:
            yield from [item] if isinstance(item, Instance) else load_instances([item], notify)
        except InputError as error:
            if len(found) == 1:
                raise
            yield Instance(item.name, None, " ".join(str(error).split()))


def _pool(jobs: int, families: set[str]) -> Executor:
    if not families:
        return LocalExecutor(jobs)
    from fdcuts_cli.experiments.bench.own_families import FamilyExecutor

    return FamilyExecutor(jobs, sorted(families))


def run_bench(
    graphs: Any,
    cuts: Names = "odd-cycle",
    *,
    model: Names = "edge",
    solver: Names = "cbc",
    lp_method: Names = "auto",
    symmetry: Names = "none",
    integer: bool = False,
    reduce: bool = False,
    max_overlap: int = 3,
    max_cycles: int | None = None,
    colors: int | Literal["auto"] | None = None,
    time_limit: float | None = 60,
    memory_limit: int | None = None,
    max_nonzeros: int = MAX_NONZEROS,
    repeat: int = 1,
    seed: int = 0,
    solver_options: Mapping[str, object] | Names | None = None,
    optimum: bool = False,
    optimum_time: float = 30,
    jobs: int = 1,
    out: str | PathLike[str] | None = None,
    input_format: str | None = None,
    columns: Columns = None,
    sheet: str | None = None,
    min_weight: float | None = None,
    separate: Names = "none",
    minimize: str = "colors",
) -> pd.DataFrame:
    """Run `fdcuts bench`, and return its CSV's columns, with one row for each run.

    `graphs` is a networkx graph, a folder or whatever `read_graph` takes; a list of those; or a
    dict of them by name. The other arguments are the command's flags, with `memory_limit` in MiB.
    A row that fails has the status "error", and gives a warning.

    >>> import networkx as nx
    >>> frame = run_bench({"C5": nx.cycle_graph(5)}, ["none", "odd-cycle"], reduce=True)
    >>> frame[["instance", "cuts", "bound"]].values.tolist()
    [['C5', 'none', 2.0], ['C5', 'odd-cycle', 2.6]]
    """
    axes = {
        "model": model,
        "cuts": cuts,
        "solver": solver,
        "lp_method": lp_method,
        "symmetry": symmetry,
        "separate": separate,
    }
    configs = [Config(*choice) for choice in product(*(_names(*axis) for axis in axes.items()))]
    texts(minimize=minimize)
    automatic = isinstance(colors, str) and colors == "auto"
    mebibytes = whole_or_none("memory_limit", memory_limit, 1)
    if math.isinf(optimum_seconds := seconds(optimum_time)):
        raise InputError(f"optimum_time must be a number of seconds, not {optimum_time!r}")
    options = Options(
        max_overlap=whole("max_overlap", max_overlap, 1),
        max_cycles=whole_or_none("max_cycles", max_cycles, 0),
        colors="auto" if automatic else whole_or_none("colors", colors, 1),
        reduce=flag("reduce", reduce),
        time_limit=seconds(time_limit),
        memory_limit=mebibytes and mebibytes * 2**20,
        max_nonzeros=whole("max_nonzeros", max_nonzeros, 0),
        repeat=whole("repeat", repeat, 1),
        optimum_time=optimum_seconds if flag("optimum", optimum) else None,
        integer=flag("integer", integer),
        seed=whole("seed", seed, 0),
        solver_options=_solver_options(solver_options),
        minimize=minimize,
    )
    options.check(configs)
    experiment, jobs = Bench(configs, options), whole("jobs", jobs, 1)
    families = {name for config in configs for name in plugins_in(config.cuts)}
    with _warning() as notify:
        reading = ReadOptions.of(input_format, columns, sheet, min_weight)
        found = _locate(graphs, reading, bool(families), notify)
        store = None if out is None else Store(_path("out", out))
        work = ((instance, experiment) for instance in _instances(found, notify))
        with closing(_pool(jobs, families)) as executor:
            runs = Campaign[BenchRun](executor, store).run(work, len(found))
        for run in runs:
            if run.status == "error":
                notify(f"error: {run.instance}: {run.note}")
    return runs_frame(runs)


def load_results(path: str | PathLike[str]) -> pd.DataFrame:
    """Read an --out folder, or a file of --format json or csv output, as `run_bench` returns it.

    The rows may be of `bench`, `bound`, `assign` or `reproduce`. A damaged record is skipped
    with a warning.
    """
    place = _path("path", path)
    with _warning() as notify:
        if place.is_dir():
            return runs_frame(in_command_order(read_runs(place, notify, by_place=True)))
        try:
            text = decode(data := place.read_bytes(), str(place))
        except OSError as error:
            raise InputError(f"cannot read {place}: {error.strerror}") from error
        except InputError as error:
            raise InputError(f"{place} is no text; save a spreadsheet as CSV to read it") from error
        if text.lstrip().startswith(("{", "[")):
            return runs_frame(read_cells(place) or read_runs(place, notify))
        if b"\0" not in data and data.decode(errors="ignore").encode() != data:
            notify(f"warning: {place} is not UTF-8 and is read as Latin-1, so names may be wrong")
        try:
            return csv_frame(text)
        except InputError as error:
            raise InputError(f"{place}: {error}") from error
