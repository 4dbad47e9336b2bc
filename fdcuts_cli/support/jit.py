"""What the numba kernels share: their decorator and a few machine instructions."""

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import intrinsic

from fdcuts_cli.support.kernel_cache import KernelCache
from fdcuts_cli.support.loading import LOADING

F = TypeVar("F", bound=Callable[..., Any])


class _Loads(event.Listener):  # type: ignore[misc]
    """Tells `LOADING` when numba holds its compiler's lock, to compile or to read its cache."""

    def on_start(self, _: object) -> None:
        LOADING.begin()

    def on_end(self, _: object) -> None:
        LOADING.end()


class _Announcer(event.Listener):  # type: ignore[misc]
    """Says once that kernels are being compiled, since nothing else seems to happen."""

    told = False

    def on_start(self, happening: Any) -> None:
        ours = happening.data["dispatcher"].py_func.__module__.startswith("fdcuts_cli.")
        if ours and not self.told:
            self.told = True
            logging.getLogger("fdcuts_cli").warning(
                "compiling searches on their first use; the time limit waits for this"
            )

    def on_end(self, _: object) -> None:
        pass


event.register("numba:compiler_lock", _Loads())
event.register("numba:compile", _Announcer())


def kernel(function: F) -> F:
    """Compile on first use and cache on disk. The GIL is released so that alarms can ring."""
    compiled = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    compiled._cache = KernelCache(compiled)
    return cast(F, compiled)


def inlined(function: F) -> F:
    """Compile a part of a kernel's inner loop inline. A real call would count references."""
    return cast(F, numba.njit(inline="always", error_model="numpy")(function))


def uncounted(function: F) -> F:
    """Compile a part of a kernel that makes no array, and so need not count references.

    It can take a tuple of many arrays at no cost.
    """
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    return cast(F, numba.njit(_nrt=False, **options)(function))


def _instruction(name: str, emit: Callable[[Any, Any, Any], Any], result: Any) -> Any:
    def typer(_: Any, operand: Any) -> Any:
        return result(operand), lambda context, builder, _, args: emit(context, builder, args[0])

    typer.__name__ = name
    return intrinsic(typer)


def _false(context: Any) -> Any:
    return context.get_constant(numba.boolean, False)


def _poll(context: Any, builder: Any, flag: Any) -> Any:
    array = context.make_array(numba.uint8[::1])(context, builder, flag)
    return builder.load_atomic(array.data, "monotonic", 1)


popcount = _instruction("popcount", lambda c, b, word: b.ctpop(word), numba.int64)
lowest_bit = _instruction("lowest_bit", lambda c, b, word: b.cttz(word, _false(c)), numba.int64)
leading_zeros = _instruction(
    "leading_zeros", lambda c, b, word: b.ctlz(word, _false(c)), numba.int64
)
bit = _instruction(
    "bit", lambda c, b, v: b.shl(v.type(1), b.and_(v, v.type(63))), numba.uint64
)  # the mask of a 64-bit vertex number within its word
ringing = _instruction("ringing", _poll, numba.uint8)  # reads a `Deadline.alarm` flag afresh


@kernel
def draw(state: Any, bound: int) -> int:
    """Return a pseudo-random number below `bound`, advancing the 64-bit generator `state[0]`."""
    state[0] = state[0] * 6364136223846793005 + 1442695040888963407
    return ((state[0] >> 33 & 0x7FFFFFFF) * bound) >> 31  # type: ignore[no-any-return]
