"""Downloads of catalogue graphs, checked against the catalogue before they are cached."""

import os
import time
from datetime import UTC
from pathlib import Path
from typing import Any

from fdcuts_cli.inputs.catalog import Entry
from fdcuts_cli.inputs.formats.dimacs import to_dimacs
from fdcuts_cli.inputs.read import Notify, read_stream
from fdcuts_cli.support.errors import InputError, RunError
from fdcuts_cli.support.files import write_file

SOURCE = (
    "https://raw.githubusercontent.com/marijnheule/clicolcom/"
    "bfa3c893bb5182ccaec2ce5f0cd04bd48833a85e/graphs"
)
_BUSY = (429, 503)
_TRIES = 5
_MOST_WAITING = 120.0
"""The seconds that one download may wait for a busy server, in all."""


class Unreachable(RunError):
    """The source does not answer, or stays busy, so that other downloads would fail too."""


def cache_path(name: str) -> Path:
    """Return where a downloaded graph is kept: in $FDCUTS_CACHE, or the user's cache folder."""
    import platformdirs

    folder = os.environ.get("FDCUTS_CACHE") or platformdirs.user_cache_dir("fdcuts")
    return Path(folder) / f"{name}.col"


def _asked_wait(retry_after: str) -> float | None:
    """Return the seconds in a Retry-After header, which holds a number or a date (RFC 9110)."""
    from email.utils import parsedate_to_datetime

    if retry_after.strip().replace(".", "", 1).isdecimal():
        return float(retry_after)
    try:
        date = parsedate_to_datetime(retry_after)
        return max(0.0, date.replace(tzinfo=date.tzinfo or UTC).timestamp() - time.time())
    except (ValueError, OverflowError):
        return None


def _open(url: str, notify: Notify) -> Any:
    """Open a URL. A busy server is given the time that it asks for, or else 1, 2, 4, ... s."""
    import urllib.error
    import urllib.request

    tries, waited = 0, 0.0
    while True:
        try:
            return urllib.request.urlopen(url, timeout=20)
        except urllib.error.HTTPError as error:
            error.close()
            if error.code not in _BUSY:
                raise
            asked = _asked_wait(error.headers.get("Retry-After", ""))
            wait = 2.0**tries if asked is None else asked
            tries, waited = tries + 1, waited + wait
            busy = f"the server is busy (HTTP {error.code})"
            if tries == _TRIES or waited > _MOST_WAITING:
                when = f"in {asked:,.0f} s, as it asks" if asked else "later"
                raise Unreachable(f"cannot download {url}: {busy}; try again {when}") from error
        notify(f"{url}: {busy}; trying again in {wait:.0f} s")
        time.sleep(wait)


def download(entry: Entry, mirror: str | None, notify: Notify) -> Path:
    """Fetch `<mirror>/<name>.col` into the cache. Nothing is stored unless its edges are right."""
    import http.client
    import urllib.error

    base = mirror or os.environ.get("FDCUTS_MIRROR") or SOURCE
    if "://" not in base:
        base = Path(base).resolve().as_uri()
    url = f"{base.rstrip('/')}/{entry.name}.col"
    try:
        with _open(url, notify) as response:
            graph = read_stream(response, url, lambda _: None).graph
    except InputError as error:
        raise RunError(f"the download of {entry.name} is not a graph: {error}") from error
    except (OSError, ValueError, http.client.HTTPException) as error:
        refused = isinstance(error, urllib.error.HTTPError) or url.startswith("file:")
        kind = RunError if refused or not isinstance(error, urllib.error.URLError) else Unreachable
        raise kind(f"cannot download {url}: {getattr(error, 'reason', error)}") from error
    if graph.checksum != entry.checksum:
        raise RunError(f"{url} does not match the catalogue's checksum for {entry.name}")
    path = cache_path(entry.name)
    write_file(path, to_dimacs(graph, f"{entry.name}, of the DIMACS and COLOR02/03/04 collections"))
    return path
