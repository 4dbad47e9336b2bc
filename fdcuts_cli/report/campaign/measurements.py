"""Runs of `bench` and `bound` on one footing, in a frame for statistics and plots."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate

import pandas as pd

from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.records.runs import BenchRun, BoundRun
from fdcuts_cli.report.questions import question_of

_NAMED_SETTINGS = ("model", "cuts", "solver", "lp_method")
_KEYED_SETTINGS = ("symmetry", "separate", "minimize")
_OF_THE_PROBLEM = ("colors", "allowed", "edges", "distance")
"""The options of `bound` that say what is asked, and not how it is solved."""
Settings = dict[str, object]
"""A row's configuration and options, under the names that label it."""
GRAPH = ["instance", "checksum"]
"""The columns that tell graphs apart. An unreadable graph's checksum is empty.

Another problem on a graph counts as another graph, and has its flags in `instance`.
"""
_NUMBERS = ("bound", "base", "colors", "seconds", "charged", "incumbent", "root_bound", "nodes")


@dataclass(frozen=True)
class Measurement:
    """One row. `seconds` is what was spent, finished or not; `colors`, the fewest it knows of.

    `reduced` says that the bound is the reduction's. `curve` has each round's time and bound.
    """

    settings: Settings
    bound: float | None
    base: float | None
    colors: int | None
    seconds: float
    run: BenchRun | BoundRun
    integer: bool = False
    incumbent: int | None = None
    root_bound: float | None = None
    nodes: float | None = None
    minimize: str = "colors"
    reduced: bool = False
    curve: tuple[tuple[float, float], ...] = ()

    @classmethod
    def of(cls, run: BenchRun | BoundRun, timed: str) -> "Measurement":
        """Return a run's measurement. `timed` says which time counts: `total` or `solve`."""
        options = to_json(run.options)
        if isinstance(run, BoundRun):
            goal = "cuts only" if options.pop("goal") == "cuts" else "bound"
            options = {name: options[name] for name in options if name not in _OF_THE_PROBLEM}
            options["threads"] = run.options.threads or 1
            options["resumed"] = bool(options.pop("resumed_from", None))
            colors = min(filter(None, (run.upper, run.best_known)), default=None)
            return cls({"cuts": goal, **options}, run.lower, 2, colors, run.seconds.search, run)
        passed = sorted(run.options.solver_options.items())
        settings: Settings = {
            "program": "integer" if run.integer else "LP",
            **{name: getattr(run, name) for name in (*_NAMED_SETTINGS, *_KEYED_SETTINGS)},
            **options,
            "solver_options": ",".join(f"{key}={value}" for key, value in passed) or None,
        }
        if run.integer:
            settings["seed"] = run.options.seed or 0
        uppers = run.optimum.upper if run.optimum else None, run.best_known, run.incumbent
        colors = min(filter(None, uppers), default=None) if run.minimize == "colors" else None
        seconds = run.seconds.solve if timed == "solve" else run.seconds.total
        search = run.integer, run.incumbent, run.root_bound, run.nodes
        before = 0.0 if timed == "solve" else run.seconds.search
        ends = accumulate(step.seconds for step in run.rounds)
        curve = tuple(
            (before + end, step.bound) for end, step in zip(ends, run.rounds, strict=True)
        )
        result = run.bound, run.base_bound, colors, seconds, run, *search
        return cls(settings, *result, run.minimize, run.bound_from == "reduction", curve)

    def columns(self) -> dict[str, object]:
        """Return the row of a frame.

        `charged` counts in means: an early failure costs the whole limit.
        """
        run = self.run
        solved = run.status in ("optimal", "finished", "decided")
        derived = (
            run.derived if isinstance(run, BoundRun) else None
        )  # its bounds are another graph's
        return {
            **vars(self),
            "instance": f"{run.instance} {question_of(run)}".rstrip(),
            "question": question_of(run),
            "colors_asked": (isinstance(run, BoundRun) and run.options.colors) or 0,
            "checksum": (derived or run).checksum or "",
            "status": run.status,
            "solved": solved,
            "charged": self.seconds if solved else run.options.time_limit or self.seconds,
        }


def varying(settings: Iterable[Settings]) -> list[str]:
    """Return the settings that take more than one value, in the rows that have them."""
    counts = pd.DataFrame([{k: str(v) for k, v in row.items()} for row in settings]).nunique()
    return list(counts.index[counts > 1])


def label(settings: Settings, names: Iterable[str]) -> str:
    """Name a configuration by some of its settings."""
    return " ".join(
        str(settings[name]) if name in ("program", *_NAMED_SETTINGS) else f"{name}={settings[name]}"
        for name in names
        if name in settings and (settings[name] or name != "solver_options")
    )


def labels(rows: pd.DataFrame, names: Sequence[str]) -> "pd.Series[str]":
    """Return each row's label."""
    return pd.Series([label(row, names) for row in rows["settings"]], rows.index, dtype=str)


class Dataset:
    """A campaign's rows on one objective: one for each configuration and graph, in that order.

    `gap` is the share of the way from the model's own bound to the best colouring known.
    `common` keeps the readable graphs that every configuration was run on. Means are over these.
    """

    def __init__(self, name: str, measurements: Sequence[Measurement], notify: Notify) -> None:
        self.name = name
        (self.minimize,) = {row.minimize for row in measurements}
        self.on_sum = self.minimize == "sum"
        self.names = varying(row.settings for row in measurements)
        if "cuts" not in self.names:
            self.names.insert(int("program" in self.names), "cuts")
        self.names += ["minimize"] * self.on_sum
        rows = pd.DataFrame([row.columns() for row in measurements])
        rows = rows.astype(dict.fromkeys(_NUMBERS, float))
        rows["configuration"] = labels(rows, self.names)
        readable = rows["checksum"] != ""
        mended_later = ~readable & rows["instance"].isin(rows["instance"][readable])
        key = ["configuration", *GRAPH]
        rows = (
            rows[~mended_later]
            .drop_duplicates(key, keep="last")
            .sort_values(key, ignore_index=True)
        )
        if older := len(measurements) - len(rows):
            notify(f"{name}: {older} rows were run again later, and the later ones are used")
        rows["colors"] = rows.groupby(GRAPH)["colors"].transform("min")
        # A model's rows share one base, the weakest, so that their gaps compare.
        model = labels(rows, ["model", "colors"])
        rows["base"] = rows.groupby([*GRAPH, model])["base"].transform("min")
        way = rows["colors"] - rows["base"]
        rows["gap"] = (rows["bound"].fillna(0) - rows["base"]).clip(lower=0) / way.where(way > 0)
        self.rows = rows
        self.configurations: list[str] = list(rows["configuration"].unique())
        self.common = in_all(rows[rows["checksum"] != ""], len(self.configurations))


def by_objective(name: str, measurements: Sequence[Measurement], notify: Notify) -> list[Dataset]:
    """Split a campaign, so that no mean, plot or pair holds both a sum and a number of colours."""
    titles = {"colors": name, "sum": f"{name} (sum of the colours)"}
    return [
        Dataset(title, rows, notify)
        for minimize, title in titles.items()
        if (rows := [row for row in measurements if row.minimize == minimize])
    ]


def in_all(rows: pd.DataFrame, configurations: int) -> pd.DataFrame:
    """Keep the graphs that have a row for each of so many configurations."""
    return rows[rows.groupby(GRAPH)["configuration"].transform("size") == configurations]


def count_graphs(rows: pd.DataFrame) -> int:
    """Return the number of graphs that these rows are on."""
    return int(rows.groupby(GRAPH).ngroups)
