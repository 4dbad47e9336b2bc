"""Two vector instructions on 32 entries of an int16 array, for kernels.

A table row is too short for the compiler to vectorise a loop over it well. LLVM lowers these to
what the processor has. Neither checks its range, so arrays are padded to whole blocks.
"""

from typing import Any

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

LANES = 32
_ENTRY = ir.IntType(16)
_BLOCK = ir.VectorType(_ENTRY, LANES)
_ARRAY = numba.int16[::1]


def _load(context: Any, builder: Any, array: Any, at: Any) -> Any:
    start = builder.gep(context.make_array(_ARRAY)(context, builder, array).data, [at])
    return builder.load(builder.bitcast(start, _BLOCK.as_pointer()), align=2)


@intrinsic  # type: ignore[untyped-decorator]
def least_in_block(typing: Any, array: Any, at: Any) -> Any:
    """The least of `array[at : at + 32]`, none of which may be negative."""

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        name, kind = f"llvm.vector.reduce.umin.v{LANES}i16", ir.FunctionType(_ENTRY, [_BLOCK])
        least = cgutils.get_or_insert_function(builder.module, kind, name)
        block = _load(context, builder, *arguments)
        return builder.zext(builder.call(least, [block]), ir.IntType(64))

    return numba.int64(array, numba.int64), emit


@intrinsic  # type: ignore[untyped-decorator]
def equal_in_block(typing: Any, array: Any, at: Any, value: Any) -> Any:
    """A mask whose bit i says that `array[at + i]` is `value`."""

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        index = ir.IntType(32)
        one = builder.insert_element(_BLOCK(None), builder.trunc(arguments[2], _ENTRY), index(0))
        spread = builder.shuffle_vector(one, one, ir.VectorType(index, LANES)(None))
        same = builder.icmp_unsigned("==", _load(context, builder, *arguments[:2]), spread)
        return builder.zext(builder.bitcast(same, ir.IntType(LANES)), ir.IntType(64))

    return numba.int64(array, numba.int64, numba.int64), emit
