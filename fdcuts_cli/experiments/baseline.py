"""A baseline stores bounds, which are recomputed to show what moved (docs/reference/formats.md)."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from functools import lru_cache
from pathlib import Path

from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.inputs.read import AUTOMATIC, Notify, Piece, ReadOptions
from fdcuts_cli.inputs.sources import Source, look_up, numbered
from fdcuts_cli.records.codec import Json
from fdcuts_cli.records.runs import BenchRun
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import check_version, json_lines, read_json, write_file

BASELINE_VERSION = 3
"""A later version is written only for a field that an earlier reader would pass over."""
_READING = ("input_format", "input_columns", "input_sheet", "input_min_weight")
_COMPARED = ("checksum", "bound", "colors", "cycles", "rows", "columns", "nonzeros", "cut_rows")
_REQUIRED = {"source": str, "graph": str, "model": str, "cuts": str, "max_overlap": int}
_OPTIONAL = {"number": int, "symmetry": str, "integer": bool}


@dataclass(frozen=True)
class Key:
    """What an entry computes. `source` says what `graph` is: file, name or paper.

    `reading` is how its file is read, and `number` is its place in a stream of graphs.
    """

    source: str
    graph: str
    model: str
    cuts: str
    max_overlap: int = 3
    reading: ReadOptions = AUTOMATIC
    number: int | None = None
    symmetry: str = "none"
    integer: bool = False

    @property
    def version(self) -> int:
        """The first version that can hold it."""
        if self.reading.sheet is not None or self.reading.min_weight is not None:
            return 3
        return 1 if self.symmetry == "none" and not self.integer else 2

    @property
    def setting(self) -> str:
        """The configuration, in words."""
        symmetry = [f"symmetry {self.symmetry}"] * (self.symmetry != "none")
        return ", ".join([self.model, self.cuts, *symmetry, *["integer"] * self.integer])

    @property
    def name(self) -> str:
        """The graph, as one would give it to a command."""
        return numbered(self.graph, self.number)

    def as_json(self) -> Json:
        """An entry's first fields. Those that were not chosen are left out."""
        chosen = {
            **dict(zip(_READING, astuple(self.reading), strict=False)),
            "number": self.number,
            "symmetry": None if self.symmetry == "none" else self.symmetry,
            "integer": self.integer or None,
        }
        required = {name: getattr(self, name) for name in _REQUIRED}
        return required | {name: value for name, value in chosen.items() if value is not None}


Baseline = dict[Key, Json]


def read_baseline(path: Path) -> Baseline:
    """Read and validate a baseline."""
    document = read_json(path)
    entries = check_version(document, path, "baseline", BASELINE_VERSION).get("entries")
    if not entries or not isinstance(entries, list):
        raise InputError(f"{path} has no entries")
    baseline = {}
    for number, entry in enumerate(entries, 1):
        for name, kind in _REQUIRED.items():
            if not isinstance(entry, dict) or not isinstance(entry.get(name), kind):
                raise InputError(f"{path}, entry {number}: {name!r} is missing or of a wrong type")
        if absent := [name for name in _COMPARED if name not in entry]:
            raise InputError(f"{path}, entry {number}: {absent[0]!r} is missing")
        optional = {name: entry[name] for name in _OPTIONAL if entry.get(name) is not None}
        for name, value in optional.items():
            if not isinstance(value, _OPTIONAL[name]):
                raise InputError(f"{path}, entry {number}: {name!r} is of a wrong type")
        try:
            reading = ReadOptions.of(*map(entry.get, _READING))
        except InputError as error:
            raise InputError(f"{path}, entry {number}: {error}") from error
        required = {name: entry[name] for name in _REQUIRED}
        key = Key(**required, **optional, reading=reading)
        if key.source not in ("file", "name", "paper") or key in baseline:
            raise InputError(f"{path}, entry {number}: an unknown source, or a repeated entry")
        baseline[key] = {name: entry[name] for name in _COMPARED}
    return baseline


def write_baseline(path: Path, baseline: Baseline) -> None:
    """Write a baseline, one entry to a line."""
    entries = [{**key.as_json(), **values} for key, values in baseline.items()]
    version = max((key.version for key in baseline), default=1)
    document = {"format": "fdcuts-baseline", "version": version, "entries": entries}
    write_file(path, json_lines(document))


def keys_for(
    path: Path,
    sources: Iterable[Source],
    configs: Sequence[Config],
    max_overlap: int,
    integer: bool,
) -> Iterator[Key]:
    """Yield the entries for a user's graphs. Paths are relative to the baseline file."""
    for source in sources:
        if source.path and not source.looked_up:
            relative = os.path.relpath(source.path.resolve(), path.resolve().parent)
            place = "file", Path(relative).as_posix()
        elif source.path or source.entry:
            place = "name", source.name.removesuffix(numbered("", source.number))
        else:
            raise InputError("a baseline cannot refer to standard input; save the graph to a file")
        graph = Key(*place, "", "", max_overlap, source.options, source.number, integer=integer)
        yield from (
            replace(graph, model=c.model, cuts=c.cuts, symmetry=c.symmetry) for c in configs
        )


def reconcile(old: Baseline, added: Iterable[Key]) -> tuple[Baseline, list[Key]]:
    """Return the baseline and the added keys, with one way to read each file.

    A file that is added again keeps its reading, unless another is chosen for it.

    Other columns, another sheet or another least weight are another graph, with its own entries.
    """
    known = {(key.source, key.graph): key.reading for key in old}
    chosen, keys = {}, []
    for key in added:
        place = key.source, key.graph
        both = zip(astuple(key.reading), astuple(known.get(place, AUTOMATIC)), strict=True)
        chosen[place] = ReadOptions(*(was if now is None else now for now, was in both))
        keys.append(replace(key, reading=chosen[place]))

    def updated(key: Key) -> Key:
        was, now = key.reading, chosen.get((key.source, key.graph), key.reading)
        same = was.columns in (None, now.columns) and was.sheet in (None, now.sheet)
        return replace(key, reading=now) if same and was.min_weight == now.min_weight else key

    return {updated(key): values for key, values in old.items()}, keys


def by_graph(keys: Iterable[Key]) -> dict[Key, list[Key]]:
    """Gather the entries that share a graph and its searches."""
    groups: dict[Key, list[Key]] = {}
    for key in keys:
        groups.setdefault(replace(key, model="", cuts="", symmetry=""), []).append(key)
    return groups


def work(
    path: Path,
    groups: dict[Key, list[Key]],
    solver: str,
    options: Options,
    notify: Notify,
    paper_instance: Callable[[str, Notify], Instance],
) -> Iterator[tuple[Instance, Bench]]:
    """Yield the experiments that recompute the entries, in the order of `groups`."""

    @lru_cache(maxsize=1)  # a stream is opened once for all its entries
    def pieces(source: Source) -> list[Piece]:
        return source.pieces()

    for head, keys in groups.items():
        try:
            if head.source == "paper":
                instance = paper_instance(head.graph, notify)
            else:
                if head.source == "name":
                    source = look_up(head.graph, head.reading)
                else:
                    file = path.resolve().parent / head.graph
                    source = Source(head.graph, file, options=head.reading)
                if head.number is not None and source.path:
                    one = replace(source, number=head.number)
                    source = replace(one, opened=one.choose(pieces(source)))
                instance = Instance.of(head.name, source.read(notify))
        except InputError as error:
            instance = Instance(head.name, None, str(error))
        configs = [Config(key.model, key.cuts, solver, symmetry=key.symmetry) for key in keys]
        chosen = replace(options, integer=True, colors="auto") if head.integer else options
        yield instance, Bench(configs, replace(chosen, max_overlap=head.max_overlap))


def values_of(run: BenchRun) -> Json | None:
    """Return what a baseline keeps of a row, or None if a limit or an error left it open."""
    solved = run.status == "optimal" if run.integer else run.exact or run.bound_from == "lp"
    settled = run.search_complete and solved
    return {name: getattr(run, name) for name in _COMPARED} if settled else None


def moves(old: Json, new: Json) -> list[str]:
    """Say what differs between two entries."""

    def same(name: str) -> bool:
        if name == "bound" and isinstance(old[name], int | float):
            return bool(abs(old[name] - new[name]) <= 1e-6 * max(1, new[name]))
        return bool(old[name] == new[name])

    return [
        "the graph's edges changed" if name == "checksum" else f"{name} {old[name]} -> {new[name]}"
        for name in _COMPARED
        if not same(name)
    ]
