"""Chooses the files of a folder that hold graphs."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from fdcuts_cli.inputs.file_names import graph_files
from fdcuts_cli.inputs.formats.json_graphs.document import own_kind
from fdcuts_cli.inputs.read import (
    Notify,
    ReadOptions,
    read_file,
)
from fdcuts_cli.support.errors import InputError


def folder_files(folder: Path, options: ReadOptions, notify: Notify) -> list[Path]:
    """Return the files with a graph's ending, or else all that a chosen format may fit."""
    everything, found = sorted(folder.iterdir()), graph_files(folder)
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
    """Yield the .json files that hold a graph. Most that lie beside other graphs are about them.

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
