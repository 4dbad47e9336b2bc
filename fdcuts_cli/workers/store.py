"""A campaign's folder: one JSON file per finished row, named by all that the row depends on.

A file appears whole or not at all, so a killed run, a full disk or a second run on the same
folder cannot damage what is there.
"""

import hashlib
import json
import os
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import make_folder, read_versioned, write_file
from fdcuts_cli.workers.environment import software

RECORD_VERSION = 1
_DIGEST_DIGITS = 24
RECORD_NAMES = f"*-{'[0-9a-f]' * _DIGEST_DIGITS}.json"
"""A pattern that matches the file names of any command's records."""


def read_record(path: Path) -> dict[str, Any]:
    """Read one stored record."""
    record = read_versioned(path, "record", RECORD_VERSION)
    if not isinstance(record.get("run"), dict) or not {"instance", "status"} <= set(record["run"]):
        raise InputError(f"{path} is a damaged record: it holds no run")
    return record


class Store:
    """The records in one folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        make_folder(folder)
        if not os.access(folder, os.W_OK):
            raise InputError(f"cannot write to the folder {folder}")

    def _path(self, key: dict[str, Any]) -> Path:
        text = json.dumps([key, software()], sort_keys=True)
        digest = hashlib.sha256(text.encode()).hexdigest()[:_DIGEST_DIGITS]
        return self.folder / f"{key['command']}-{digest}.json"

    def get(self, key: dict[str, Any]) -> dict[str, Any] | None:
        """Return the row stored for this graph, these options and this code."""
        try:
            run: dict[str, Any] = read_record(self._path(key))["run"]
        except InputError:
            return None
        return run

    def put(self, key: dict[str, Any], run: dict[str, Any], place: object = None) -> None:
        """Store a row durably. `place` says where its command lists it."""
        record = {
            "format": "fdcuts-record",
            "version": RECORD_VERSION,
            "stored": datetime.now(UTC).isoformat(),
            "place": place,
            "key": key,
            "run": run,
        }
        write_file(self._path(key), json.dumps(record) + "\n")
