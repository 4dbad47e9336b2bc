"""Keeps compiled kernels on disk, and loads one only if it is whole and up to date.

numba's own cache looks only at the kernel's source file, and runs whatever bytes it finds. Here a
kernel has one file for each processor, Python and list of argument types. The file begins with a
checksum of the kernel's fingerprint and of the machine code that follows, so a stale file and a
damaged one fail the same test. There is no index, and a file is replaced in one step, so processes
may write at the same time.
"""

import hashlib
import logging
import pickle
import sys
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from numba.core.caching import CompileResultCacheImpl, NullCache
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from fdcuts_cli.support.errors import RunError
from fdcuts_cli.support.files import write_file
from fdcuts_cli.support.fingerprint import describe, fingerprint

_CHECKSUM_BYTES = hashlib.sha256().digest_size


class KernelCache(NullCache):  # type: ignore[misc]
    """The cache of one kernel, with the methods that numba calls. A fault only costs compiling."""

    _warned = False

    def __init__(self, kernel: Any) -> None:
        self._kernel = kernel

    @cached_property
    def _numba(self) -> Any:
        """numba's choice of folder and its packing of code. It fails if no folder is writable."""
        return CompileResultCacheImpl(self._kernel.py_func)

    def _path(self, signature: Any, context: Any) -> Path:
        function = self._kernel.py_func
        variant = repr(signature), context.codegen().magic_tuple(), sys.implementation.cache_tag
        digest = hashlib.sha256(repr(variant).encode()).hexdigest()[:16]
        name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}.{digest}.kernel"
        return Path(self._numba.locator.get_cache_path(), name)

    def _checksum(self, signature: Any, code: bytes) -> bytes:
        key = fingerprint(self._kernel), describe(signature)
        return hashlib.sha256(repr(key).encode() + code).digest()

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Return the stored kernel, or None to have it compiled."""
        with suppress(OSError, RuntimeError):
            stored = self._path(signature, context).read_bytes()
            checksum, code = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
            if checksum == self._checksum(signature, code):
                rtsys.initialize(context)  # a refresh would import all that numba can compile
                return self._numba.rebuild(context, pickle.loads(code))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """Store a kernel that has just been compiled, or say once why that cannot be done."""
        try:
            if self._numba.check_cachable(compiled):
                code = dumps(self._numba.reduce(compiled))
                path = self._path(signature, compiled.target_context)
                write_file(path, self._checksum(signature, code) + code)
        except RuntimeError as error:
            cause = error if isinstance(error, RunError) else "no folder for it can be written"
            if not KernelCache._warned:
                KernelCache._warned = True
                logging.getLogger("fdcuts_cli").warning(
                    "compiled code is not kept, so the next run will compile it again: %s", cause
                )
