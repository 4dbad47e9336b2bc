"""What a GRAPH argument means: a file, a folder, standard input or a catalogue name."""

import os
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from pathlib import Path

from fdcuts_cli.graphs.generators import can_generate, generate_named
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs import catalog
from fdcuts_cli.inputs.catalog import download as fetch
from fdcuts_cli.inputs.formats.json_graphs.document import own_kind
from fdcuts_cli.inputs.formats.registry import FORMATS
from fdcuts_cli.inputs.read import (
    AUTOMATIC,
    Notify,
    Piece,
    Reading,
    ReadOptions,
    file_pieces,
    read_file,
    split_name,
    stream_pieces,
)
from fdcuts_cli.support.errors import InputError, RunError

HOW_TO_GET = (
    "with a network, run 'fdcuts instances fetch {names}' (--mirror takes another source), "
    "or set FDCUTS_INSTANCES to a folder that holds the files"
)


@dataclass(frozen=True)
class Source:
    """A graph that has been located and not yet parsed. With no path or entry, it is stdin.

    `number` counts from 1 in a stream of graphs. `opened` is the graph's text, or why there is
    none, where the file had to be opened to count its graphs.
    """

    name: str
    path: Path | None = None
    entry: catalog.Entry | None = None
    looked_up: bool = False
    options: ReadOptions = AUTOMATIC
    number: int | None = None
    opened: Piece | InputError | None = field(default=None, compare=False, repr=False)

    def read(self, notify: Notify) -> Reading:
        """Read, generate or download the graph."""
        if self.entry:
            return _read_entry(self.entry, notify)
        if self.looked_up and self.number in (None, 1):
            notify(f"{self.name}: using {self.path} from FDCUTS_INSTANCES")
        if isinstance(self.opened, InputError):
            raise self.opened
        return (self.opened or self.choose(self.pieces())).read(notify)

    def load(self, notify: Notify) -> Graph:
        """The graph alone."""
        return self.read(notify).graph

    def pieces(self) -> list[Piece]:
        """Open the file, or take all of standard input."""
        if self.path:
            return file_pieces(self.path, self.options)
        return stream_pieces(sys.stdin.buffer, "stdin", self.options)

    def choose(self, pieces: list[Piece]) -> Piece:
        """This graph, among its file's."""
        if self.number is None and len(pieces) > 1:
            how = f"name one, as in {self.path}#1" if self.path else "pass one line, as by head -1"
            where = self.path or "stdin"
            raise InputError(f"{where} holds {len(pieces):,} graphs, and one is needed here; {how}")
        if self.number is not None and not 1 <= self.number <= len(pieces):
            raise InputError(f"{self.path} has no graph {self.number}: it holds {len(pieces):,}")
        return pieces[(self.number or 1) - 1]


def resolve(
    arguments: Iterable[str], options: ReadOptions = AUTOMATIC, notify: Notify = lambda _: None
) -> list[Source]:
    """Locate every graph before any work starts. Different graphs get different names."""
    files = dict.fromkeys(s for argument in arguments for s in _locate(argument, options, notify))
    sources = list(dict.fromkeys(s for file in files for s in _graphs_in(file, len(files) == 1)))
    names = [source.name for source in sources]
    while True:  # files of one name go by their paths, and a path may be another file's name
        taken = Counter(names)
        paths = [
            numbered(source.path, source.number) if taken[name] > 1 and source.path else name
            for source, name in zip(sources, names, strict=True)
        ]
        if paths == names:
            break
        names = paths
    for place, source in enumerate(sources):
        if source.path and taken[names[place]] > 1:  # a file called stdin, beside standard input
            names[place] = f"./{names[place]}"
    return [s if s.name == n else replace(s, name=n) for s, n in zip(sources, names, strict=True)]


def resolve_one(
    argument: str, options: ReadOptions = AUTOMATIC, notify: Notify = lambda _: None
) -> Source:
    """Locate the graph of a command that takes a single one."""
    sources = _locate(argument, options, notify)
    if len(sources) > 1:
        raise InputError(f"{argument} holds {len(sources)} graphs, and this command takes one")
    return sources[0]


def numbered(name: object, number: int | None) -> str:
    """The name of one graph in a stream."""
    return f"{name}#{number}" if number is not None else str(name)


def _graphs_in(source: Source, keep_open: bool) -> Iterator[Source]:
    """Split a stream. Another file is opened again at its turn, so that few are in memory."""
    once = not (source.path and source.path.is_file())  # a pipe cannot be read twice
    if source.entry or source.number is not None or not (once or _may_be_stream(source)):
        yield source
        return
    try:
        pieces = source.pieces()
    except InputError as error:
        yield replace(source, opened=error.with_traceback(None))
        return
    if len(pieces) == 1:
        yield replace(source, opened=pieces[0]) if once or keep_open else source
        return
    for number, piece in enumerate(pieces, 1):
        yield replace(source, name=numbered(source.name, number), number=number, opened=piece)


def _may_be_stream(source: Source) -> bool:
    if source.options.format:
        return FORMATS[source.options.format].split is not None
    ending = split_name(source.path.name if source.path else "")[1]
    return all(form.split for form in FORMATS.values() if ending in form.endings)


def _locate(argument: str, options: ReadOptions, notify: Notify) -> list[Source]:
    def file_source(file: Path, number: int | None = None) -> Source:
        name = numbered(split_name(file.name)[0], number)
        return Source(name, file, options=options, number=number)

    path = Path(argument)
    if argument == "-":
        return [Source("stdin", options=options)]
    if argument and path.is_dir():
        return [file_source(file) for file in _folder_files(path, options, notify)]
    if argument and path.exists():
        return [file_source(path)]
    if (one := re.fullmatch(r"(.+)#([0-9]{1,12})", argument)) and Path(one[1]).exists():
        return [file_source(Path(one[1]), int(one[2]))]
    if path.name != argument:
        raise InputError(f"no such file or folder: {argument}")
    return [look_up(argument, options)]


def _folder_files(folder: Path, options: ReadOptions, notify: Notify) -> list[Path]:
    """The files with a graph's ending; if there are none, all that a chosen format may fit."""
    everything, found = sorted(folder.iterdir()), _graph_files(folder)
    if not found and options.format:
        found = [file for file in everything if file.is_file() and not file.name.startswith(".")]
    else:
        found = sorted({*found, *_json_graphs(everything, options, alone=not found)})
    if skipped := sorted(set(everything) - set(found)):
        names = ", ".join(file.name + "/" * file.is_dir() for file in skipped)
        notify(f"{folder}: skipped as hidden, a folder or without a graph file's ending: {names}")
    if not found:
        raise InputError(f"the folder {folder} holds no graph files (.col, .csv, .mtx, ...)")
    return found


def _json_graphs(files: list[Path], options: ReadOptions, alone: bool) -> Iterator[Path]:
    """The .json files that hold a graph. Most that lie beside other graphs are about them.

    Where they are `alone`, all count but fdcuts's own, so that a faulty one gets its error.
    """
    if options.format and not options.format.startswith(("json", "groups")):
        return
    for file in files:
        if file.suffix.lower() != ".json" or file.name.startswith(".") or not file.is_file():
            continue
        with suppress(InputError, OSError):
            with file.open("rb") as stream:
                if own_kind(stream.read(2**16).decode("latin-1")):
                    continue
            if not alone:
                read_file(file, lambda _: None, replace(options, min_weight=None))
            yield file


def _graph_files(folder: Path, prefix: str = "") -> list[Path]:
    """The files with the ending of a format or of an archive."""
    names = (name for name in os.listdir(folder) if name.startswith(prefix))
    files = sorted(folder / name for name in names if not name.startswith("."))
    return [file for file in files if split_name(file.name)[0] != file.name and not file.is_dir()]


def look_up(bare_name: str, options: ReadOptions = AUTOMATIC) -> Source:
    """Find a name in $FDCUTS_INSTANCES, then in the catalogue, whose graphs take no options."""
    name, ending = split_name(bare_name)
    if setting := os.environ.get("FDCUTS_INSTANCES"):
        folder = Path(setting)
        if not folder.is_dir():
            raise InputError(f"FDCUTS_INSTANCES is set to {setting}, which is not a folder")
        for file in [folder / bare_name, *_graph_files(folder, name)]:
            stem, kind = split_name(file.name)
            if stem == name and ending in ("", kind) and file.is_file():
                chosen = AUTOMATIC if name in catalog.entries() else options
                return Source(name, file, looked_up=True, options=chosen)
    return Source(name, entry=entry_named(bare_name, "no file here and "))


def entry_named(bare_name: str, also: str = "") -> catalog.Entry:
    """Find a catalogue entry, by a name with or without `.col`."""
    name, ending = split_name(bare_name)
    if name in catalog.entries() and ending in ("", "col"):
        return catalog.entries()[name]
    close = get_close_matches(name, catalog.entries(), n=1)
    hint = f"did you mean {close[0]}?" if close else "'fdcuts instances list' shows the names"
    raise InputError(f"{bare_name!r} is {also}no catalogue graph; {hint}")


def availability(entry: catalog.Entry) -> str:
    """Say where a catalogue graph would come from."""
    if look_up(entry.name).path:
        return "FDCUTS_INSTANCES"
    if can_generate(entry.name):
        return "generated"
    return "cached" if fetch.cache_path(entry.name).exists() else "to fetch"


def load_public(name: str, notify: Notify) -> Graph:
    """Load a catalogue graph wherever it is, and make sure that it is that graph."""
    source = look_up(name)
    graph = source.load(notify)
    if graph.checksum != catalog.entries()[name].checksum:
        raise InputError(f"{source.path} does not match the catalogue's checksum for {name}")
    return graph


def cached(entry: catalog.Entry) -> Graph | None:
    """Return the downloaded copy of a graph, if there is a sound one."""
    reading = _cached_reading(entry)
    return reading.graph if reading else None


def _cached_reading(entry: catalog.Entry) -> Reading | None:
    try:
        reading = read_file(fetch.cache_path(entry.name), lambda _: None)
    except InputError:
        return None
    return reading if reading.graph.checksum == entry.checksum else None


def _read_entry(entry: catalog.Entry, notify: Notify) -> Reading:
    if can_generate(entry.name):
        notify(f"{entry.name}: using the catalogue graph, generated")
        return Reading(generate_named(entry.name), "generated")
    if reading := _cached_reading(entry):
        notify(f"{entry.name}: using the catalogue graph in {fetch.cache_path(entry.name)}")
        return reading
    notify(f"{entry.name}: downloading the catalogue graph")
    try:
        return read_file(fetch.download(entry, None, notify), notify)
    except RunError as error:
        raise InputError(f"{error}; {HOW_TO_GET.format(names=entry.name)}") from error
