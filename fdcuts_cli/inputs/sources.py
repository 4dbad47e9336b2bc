"""Locates what a GRAPH argument names: a file, a folder, standard input or a catalogue graph."""

import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs import catalog
from fdcuts_cli.inputs.catalog.lookup import entry_named, local_file, read_entry
from fdcuts_cli.inputs.file_names import split_name
from fdcuts_cli.inputs.folders import folder_files
from fdcuts_cli.inputs.formats.registry import FORMATS
from fdcuts_cli.inputs.opening import open_file, open_stream
from fdcuts_cli.inputs.read import (
    AUTOMATIC,
    Notify,
    Piece,
    Reading,
    ReadOptions,
    only_piece,
    pieces_of,
)
from fdcuts_cli.support.errors import InputError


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
            return read_entry(self.entry, notify)
        if self.looked_up and self.number in (None, 1):
            notify(f"{self.name}: using {self.path} from FDCUTS_INSTANCES")
        if isinstance(self.opened, InputError):
            raise self.opened
        return (self.opened or self.choose(self.pieces())).read(notify)

    def load(self, notify: Notify) -> Graph:
        """Read the graph, and return it without its format and warnings."""
        return self.read(notify).graph

    def pieces(self) -> list[Piece]:
        """Open the file, or take all of standard input, and return the unparsed graphs in it."""
        if self.path:
            content = open_file(self.path, self.options.sheet)
        else:
            content = open_stream(sys.stdin.buffer, "stdin", self.options.sheet)
        return pieces_of(content, self.options)

    def choose(self, pieces: list[Piece]) -> Piece:
        """Return this source's graph from among the graphs of its file."""
        if self.number is None:
            how = f"name one, as in {self.path}#1" if self.path else "pass one line, as by head -1"
            return only_piece(pieces, self.path or "stdin", f"; {how}")
        if not 1 <= self.number <= len(pieces):
            raise InputError(f"{self.path} has no graph {self.number}: it holds {len(pieces):,}")
        return pieces[self.number - 1]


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
    """Return the name of one graph in a stream."""
    return f"{name}#{number}" if number is not None else str(name)


def _graphs_in(source: Source, keep_open: bool) -> Iterator[Source]:
    """Yield a source for each graph in a file.

    A file of one graph is usually opened again when it is read, so that few are in memory.
    """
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
        return [file_source(file) for file in folder_files(path, options, notify)]
    if argument and path.exists():
        return [file_source(path)]
    if (one := re.fullmatch(r"(.+)#([0-9]{1,12})", argument)) and Path(one[1]).exists():
        return [file_source(Path(one[1]), int(one[2]))]
    if path.name != argument:
        raise InputError(f"no such file or folder: {argument}")
    return [look_up(argument, options)]


def look_up(bare_name: str, options: ReadOptions = AUTOMATIC) -> Source:
    """Find a name in $FDCUTS_INSTANCES, then in the catalogue, whose graphs take no options."""
    name = split_name(bare_name)[0]
    if file := local_file(bare_name):
        chosen = AUTOMATIC if name in catalog.entries() else options
        return Source(name, file, looked_up=True, options=chosen)
    return Source(name, entry=entry_named(bare_name, "no file here and "))


def load_public(name: str, notify: Notify) -> Graph:
    """Load a catalogue graph wherever it is, and make sure that it is that graph."""
    source = look_up(name)
    graph = source.load(notify)
    if graph.checksum != catalog.entries()[name].checksum:
        raise InputError(f"{source.path} does not match the catalogue's checksum for {name}")
    return graph
