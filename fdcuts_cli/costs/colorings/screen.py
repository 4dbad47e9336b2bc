"""A vector instruction that tests 32 moves of the annealing at once.

Nearly all moves are refused, so this test is most of the work. LLVM lowers it to what the processor
has. It does not check its range, so arrays are padded to whole blocks.
"""

from typing import Any

import numba
from llvmlite import ir
from numba.extending import intrinsic

LANES = 32
_ENTRY = ir.IntType(32)
_BLOCK = ir.VectorType(_ENTRY, LANES)


@intrinsic  # type: ignore[untyped-decorator]
def affordable(
    typing: Any, new: Any, i: Any, old: Any, j: Any, noise: Any, k: Any, slack: Any
) -> Any:
    """A mask whose bit b says that `new[i + b] - old[j + b] ≤ noise[k + b] + slack`.

    The arrays hold int32, and each is read as one long row.
    """

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def load(place: int) -> Any:
            array = context.make_array(signature.args[place])(context, builder, arguments[place])
            start = builder.gep(array.data, [arguments[place + 1]])
            return builder.load(builder.bitcast(start, _BLOCK.as_pointer()), align=4)

        one = builder.insert_element(_BLOCK(None), builder.trunc(arguments[6], _ENTRY), _ENTRY(0))
        limit = builder.add(load(4), builder.shuffle_vector(one, one, _BLOCK(None)))
        passed = builder.icmp_signed("<=", builder.sub(load(0), load(2)), limit)
        return builder.zext(builder.bitcast(passed, ir.IntType(LANES)), ir.IntType(64))

    index = numba.int64
    return numba.uint64(new, index, old, index, noise, index, index), emit
