"""The maximal stable sets of a set of vertices, in plain Python.

`algorithms/stable/maximal_sets.py` lists a whole graph's sets about 14 times as fast, but must
load its kernels first, and sets up arrays for each graph. This one suits many small subsets of one
graph.
"""

from collections.abc import Iterator, Sequence

from fdcuts_cli.support.deadline import Deadline


def maximal_stable_sets(
    rows: Sequence[int], within: int, deadline: Deadline | None = None
) -> Iterator[int]:
    """Yield each maximal stable set once, as bits. It may raise `OutOfTime`.

    `rows` holds each vertex's neighbours.

    It is Bron and Kerbosch's search. A maximal set holds the pivot or one of its neighbours, so
    only those are branched on. The empty set has one maximal stable set: itself.

    >>> sorted(maximal_stable_sets([0b010, 0b101, 0b010], within=0b111))
    [2, 5]
    """
    if not within:
        yield 0
    stack = [(0, within, 0)]  # a stable set; what may join it; what could, but has been tried
    while stack:
        if deadline:
            deadline.check()
        chosen, able, tried = stack.pop()
        branches, pivots = able, able | tried
        fewest = branches.bit_count()
        while pivots and fewest > 2:  # a still better pivot saves less than looking for it costs
            pivot = pivots.bit_length() - 1
            bit = 1 << pivot
            pivots ^= bit
            around = able & (rows[pivot] | bit)
            if around.bit_count() < fewest:
                branches, fewest = around, around.bit_count()
        while branches:
            v = branches.bit_length() - 1
            bit, apart = 1 << v, ~rows[v]
            branches ^= bit
            able ^= bit
            if able & apart:
                stack.append((chosen | bit, able & apart, tried & apart))
            elif not tried & apart:
                yield chosen | bit
            tried |= bit
