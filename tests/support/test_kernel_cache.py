"""The cache of compiled kernels, on tiny kernels in a package of their own."""

import errno
import importlib
import logging
import os
import sys
import threading
from pathlib import Path

import numba
import pytest

from fdcuts_cli.support.fingerprint import describe, fingerprint
from fdcuts_cli.support.kernel_cache import KernelCache

SOURCES = {
    "sizes": """
from typing import NamedTuple
import numpy as np
STEP, SHIFT, FLOOR, UNUSED = 1, 20, 0, 5
TABLE = np.zeros(2000, np.int64)
class Pair(NamedTuple):
    left: int
    right: int
""",
    "helpers": """
import numba
from numba.extending import intrinsic
from fdcuts_cli.support.jit import inlined, kernel
from tiny.sizes import STEP
@inlined
def step(x, times=1):
    return x + STEP * times
@kernel
def countdown(x):
    return countdown(x - 1) if x > 0 else 300
@intrinsic
def twice(typing, x):
    return x(x), lambda context, builder, _, args: builder.add(args[0], args[0])
def unused():
    return 7
""",
    "kernels": """
from fdcuts_cli.support.jit import kernel
from tiny import sizes
from tiny.helpers import countdown, step, twice
from tiny.sizes import TABLE, Pair
@kernel
def small(x):
    return step(x)
@kernel
def left(pair):
    return pair.left
@kernel
def large(x):
    floors = [sizes.FLOOR for _ in range(2)]
    return step(x) + sizes.SHIFT + countdown(x) + twice(x) + TABLE[x] + Pair(x, floors[0]).left
""",
}


def forget():
    for name in [name for name in sys.modules if name.partition(".")[0] == "tiny"]:
        del sys.modules[name]


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Import the kernels anew, as a new process would, after replacing some of their text."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.setattr(KernelCache, "_warned", False)
    Path("tiny").mkdir()

    def start(old="", new=""):
        assert any(old in text for text in SOURCES.values())
        for name, text in SOURCES.items():
            Path(f"tiny/{name}.py").write_text(text.replace(old, new))
        forget()
        importlib.invalidate_caches()
        return importlib.import_module("tiny.kernels")

    yield start
    forget()


@pytest.fixture
def warnings(monkeypatch):
    heard = []
    log = logging.getLogger("fdcuts_cli")
    monkeypatch.setattr(log, "warning", lambda text, *values: heard.append(text % values))
    return heard


def call(kernel, *arguments):
    """The result, and whether the kernel came from the cache."""
    return kernel(*arguments), bool(kernel.stats.cache_hits)


def stored():
    return sorted(Path("tiny/__pycache__").iterdir())


def test_an_edit_in_another_file_is_compiled_in_and_replaces_the_old_code(start):
    assert call(start().small, 1) == (2, False)
    assert call(start().small, 1) == (2, True)
    assert call(start("x + STEP", "x - STEP").small, 1) == (0, False)
    assert call(start("= 1, 20", "= 4, 20").small, 1) == (5, False)
    assert len(stored()) == 1


@pytest.mark.parametrize(
    "edit",
    [
        ("x + STEP", "x - STEP"),
        ("times=1", "times=2"),
        ("= 1, 20", "= 1.0, 20"),
        ("1, 20,", "1, 21,"),
        ("20, 0,", "20, 1,"),
        ("else 300", "else 301"),
        ("builder.add", "builder.mul"),
        ("np.int64)", "np.int64); TABLE[1000] = 1"),
        ("left: int\n    right: int", "right: int\n    left: int"),
        ("@inlined", "@numba.njit(inline='always', error_model='python')"),
    ],
)
def test_all_that_is_compiled_in_is_in_the_fingerprint(start, edit):
    assert fingerprint(start().large) != fingerprint(start(*edit).large)


@pytest.mark.parametrize("edit", [("0, 5", "0, 6"), ("return 7", "return 8"), ("@", "\n\n@")])
def test_an_edit_to_something_else_is_not(start, edit):
    assert fingerprint(start().large) == fingerprint(start(*edit).large)


def test_numba_s_version_and_a_closure_are_in_it(start, monkeypatch):
    def adder(step):
        return lambda x: x + step

    assert describe(adder(1)) == describe(adder(1)) != describe(adder(2))
    before = fingerprint(start().small)
    monkeypatch.setattr(numba, "__version__", "99")
    assert fingerprint(start().small) != before


def test_the_fields_of_an_argument_may_change_places(start):
    for edit in (), ("left: int\n    right: int", "right: int\n    left: int"):
        kernels = start(*edit)
        assert call(kernels.left, kernels.Pair(left=1, right=2)) == (1, False)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: bytes(len(data)),
        lambda data: data[:500] + bytes(500) + data[1000:],
    ],
    ids=["emptied", "cut", "zeroed", "partly zeroed"],
)
def test_a_damaged_file_is_compiled_again_and_mended(start, damage):
    start().small(1)
    (path,) = stored()
    path.write_bytes(damage(path.read_bytes()))
    assert call(start().small, 1) == (2, False)
    assert call(start().small, 1) == (2, True)


def test_a_full_disk_gets_one_warning_and_leaves_nothing(start, monkeypatch, warnings):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    small = start().small
    assert (small(1), small(0.5), stored()) == (2, 1.5, [])
    (warning,) = warnings
    assert "compile it again" in warning and "No space left" in warning


def test_a_kernel_runs_with_no_folder_for_its_cache(start, monkeypatch, warnings):
    def refuse(_):
        raise OSError(errno.EROFS, "Read-only file system")

    monkeypatch.setattr("numba.core.caching._CacheLocator.ensure_cache_path", refuse)
    assert call(start().small, 1) == (2, False)
    assert "no folder" in warnings[0]


def test_writers_that_meet_lose_nothing(start, monkeypatch):
    """Two write the same file and a third another, and none finishes before all have written."""
    small = start().small
    small(1), small(0.5)
    for path in stored():
        path.unlink()
    meeting = threading.Barrier(3)
    whole, real = small.overloads.items()
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", lambda _: meeting.wait(60))
        writers = [
            threading.Thread(target=KernelCache(small).save_overload, args=overload)
            for overload in (whole, whole, real)
        ]
        for writer in writers:
            writer.start()
        for writer in writers:
            writer.join()
    small = start().small
    assert (small(1), small(0.5), len(stored())) == (2, 1.5, 2)
    assert not small.stats.cache_misses
