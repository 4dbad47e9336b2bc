"""Splits the endings off a file's name, and finds the files whose endings are those of graphs."""

import os
import re
from pathlib import Path

from fdcuts_cli.inputs.detection.declared import ENDINGS
from fdcuts_cli.inputs.tables import workbooks

_ENDINGS = (*ENDINGS, *workbooks.ENDINGS, "npy", "npz")
_ENDING = re.compile(
    rf"(?<=.)(?:\.({'|'.join(map(re.escape, _ENDINGS))}))?"
    r"(?:\.(?:zip|tar|tgz|tbz2?|txz|(?:tar\.)?(?:gz|bz2|xz)))?$",
    re.I,
)


def split_name(file_name: str) -> tuple[str, str]:
    """Split off the format's ending and any compression's.

    >>> split_name("DSJC125.1.col.xz"), split_name("DSJC125.1")
    (('DSJC125.1', 'col'), ('DSJC125.1', ''))
    """
    match = _ENDING.search(file_name)
    return (file_name[: match.start()], (match[1] or "").lower()) if match else (file_name, "")


def graph_files(folder: Path, prefix: str = "") -> list[Path]:
    """Return a folder's files that have the ending of a format or of an archive."""
    names = (name for name in os.listdir(folder) if name.startswith(prefix))
    files = sorted(folder / name for name in names if not name.startswith("."))
    return [file for file in files if split_name(file.name)[0] != file.name and not file.is_dir()]
