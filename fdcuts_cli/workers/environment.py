"""The versions and hardware that a record is measured on."""

import hashlib
import os
import platform
import re
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import psutil

from fdcuts_cli.version import __version__

_PACKAGES = ("pulp", "cbcbox", "highspy", "numpy", "numba", "python-sat")


@cache
def code_version() -> str:
    """Return a digest of the installed source, which tells apart two states of one release."""
    root = Path(__file__).parents[1]
    digest = hashlib.sha256()
    for folder, inner, names in os.walk(root):
        inner[:] = sorted(set(inner) - {"__pycache__"})
        place = Path(folder).relative_to(root).as_posix()
        for name in sorted(name for name in names if name.endswith((".py", ".json"))):
            digest.update(f"{place}/{name}".encode() + Path(folder, name).read_bytes())
    return digest.hexdigest()[:16]


@cache
def software() -> dict[str, str]:
    """Return the versions that can change a result or its time."""
    versions = {"fdcuts": __version__, "code": code_version(), "python": platform.python_version()}
    for package in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    return versions


@cache
def machine() -> dict[str, Any]:
    """Return the software and hardware of this process, with no host name and no path."""
    processor = platform.machine()
    with suppress(OSError):
        if match := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            processor = match[1]
    return {
        **software(),
        "system": f"{platform.system()} {platform.machine()}",
        "cpu": processor,
        "cores": os.cpu_count(),
        "memory_gib": round(psutil.virtual_memory().total / 2**30),
    }
