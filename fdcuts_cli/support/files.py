"""Writes that leave the old file or the new one, never a part of either."""

import json
import os
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

from fdcuts_cli.support.errors import InputError, RunError


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Open a file that takes the place of `path` once it is whole and on disk."""
    try:
        if path.exists() and not path.is_file():  # a pipe or a device is written, not replaced
            with path.open("wb") as stream:
                yield stream
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        scratch = target.with_name(f".{uuid.uuid4().hex}.tmp")
        try:
            with scratch.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
        _sync_folder(target.parent)
    except OSError as error:
        raise RunError(f"cannot write {path}: {error.strerror or error}") from error


def _sync_folder(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other runs of fdcuts from replacing `path` meanwhile, if its file system has locks."""
    with ExitStack() as held:
        with suppress(ImportError, OSError):
            import fcntl

            folder = os.open(path.resolve().parent, os.O_RDONLY)  # the file itself gets replaced
            held.callback(os.close, folder)
            fcntl.flock(folder, fcntl.LOCK_EX)
        yield


def write_file(path: Path, content: str | bytes) -> None:
    """Write `content` atomically, text as UTF-8."""
    with replacing(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)


def make_folder(folder: Path) -> None:
    """Create a folder that the user named, unless it is there."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot use {folder} as a folder: {error.strerror}") from error


def read_bytes(path: Path, most: int = -1) -> bytes:
    """Read a file or a pipe, whole or up to `most` bytes."""
    try:
        with path.open("rb") as stream:
            return stream.read(most)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error


def read_json(path: Path) -> Any:
    """Parse a JSON file in any Unicode encoding."""
    return parse_json(read_bytes(path), path)


def parse_json(data: bytes, path: Path) -> Any:
    """Parse what was read from `path`."""
    try:
        return json.loads(data)
    except RecursionError:
        raise InputError(f"{path} is not valid JSON for fdcuts: it is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{path} is not valid JSON: {error}") from error


def check_version(document: Any, where: object, kind: str, version: int) -> dict[str, Any]:
    """Accept one of our stored formats, and refuse another kind or a version we do not know."""
    if not isinstance(document, dict) or document.get("format") != f"fdcuts-{kind}":
        raise InputError(f'{where} is not an fdcuts {kind}: "format" must be "fdcuts-{kind}"')
    if document.get("version") is None:
        raise InputError(
            f'{where} has no "version", which fdcuts writes in every {kind}; '
            "the file has been edited or damaged"
        )
    if document.get("version") not in range(1, version + 1):
        raise InputError(
            f"{where} has {kind} format version {document.get('version')!r:.40}, and this "
            f"release reads up to version {version}; a newer fdcuts may read it"
        )
    return document


def read_versioned(path: Path, kind: str, version: int) -> dict[str, Any]:
    """Read a file in one of our stored formats."""
    return check_version(read_json(path), path, kind, version)


def json_lines(document: dict[str, Any]) -> str:
    """Format JSON with one line per field, or per item of a list of objects, for short diffs."""
    fields = []
    for key, value in document.items():
        if value and isinstance(value, list) and isinstance(value[0], dict):
            text = "[\n" + ",\n".join(f"  {json.dumps(item)}" for item in value) + "\n ]"
        else:
            text = json.dumps(value)
        fields.append(f" {json.dumps(key)}: {text}")
    return "{\n" + ",\n".join(fields) + "\n}\n"
