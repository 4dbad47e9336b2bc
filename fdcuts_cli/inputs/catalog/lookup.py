"""Finds a graph by its name: in $FDCUTS_INSTANCES, or generated, cached or downloaded."""

import os
from difflib import get_close_matches
from pathlib import Path

from fdcuts_cli.graphs.generators import can_generate, generate_named
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs import catalog
from fdcuts_cli.inputs.catalog.download import cache_path, download
from fdcuts_cli.inputs.file_names import graph_files, split_name
from fdcuts_cli.inputs.read import (
    Notify,
    Reading,
    read_file,
)
from fdcuts_cli.support.errors import InputError, RunError

HOW_TO_GET = (
    "with a network, run 'fdcuts instances fetch {names}' (--mirror takes another source), "
    "or set FDCUTS_INSTANCES to a folder that holds the files"
)


def local_file(bare_name: str) -> Path | None:
    """Return the file of this name in the folder $FDCUTS_INSTANCES, if there is one."""
    if not (setting := os.environ.get("FDCUTS_INSTANCES")):
        return None
    folder = Path(setting)
    if not folder.is_dir():
        raise InputError(f"FDCUTS_INSTANCES is set to {setting}, which is not a folder")
    name, ending = split_name(bare_name)
    for file in [folder / bare_name, *graph_files(folder, name)]:
        stem, kind = split_name(file.name)
        if stem == name and ending in ("", kind) and file.is_file():
            return file
    return None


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
    if local_file(entry.name):
        return "FDCUTS_INSTANCES"
    if can_generate(entry.name):
        return "generated"
    return "cached" if cache_path(entry.name).exists() else "to fetch"


def cached(entry: catalog.Entry) -> Graph | None:
    """Return the downloaded copy of a graph, if there is a sound one."""
    reading = _cached_reading(entry)
    return reading.graph if reading else None


def _cached_reading(entry: catalog.Entry) -> Reading | None:
    try:
        reading = read_file(cache_path(entry.name), lambda _: None)
    except InputError:
        return None
    return reading if reading.graph.checksum == entry.checksum else None


def read_entry(entry: catalog.Entry, notify: Notify) -> Reading:
    """Return a catalogue graph: generated, from the cache, or else downloaded."""
    if can_generate(entry.name):
        notify(f"{entry.name}: using the catalogue graph, generated")
        return Reading(generate_named(entry.name), "generated")
    if reading := _cached_reading(entry):
        notify(f"{entry.name}: using the catalogue graph in {cache_path(entry.name)}")
        return reading
    notify(f"{entry.name}: downloading the catalogue graph")
    try:
        return read_file(download(entry, None, notify), notify)
    except RunError as error:
        raise InputError(f"{error}; {HOW_TO_GET.format(names=entry.name)}") from error
