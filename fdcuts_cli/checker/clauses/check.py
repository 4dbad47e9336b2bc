"""A refutation of k colours, clause by clause. The argument is in docs/proofs/clauses.md."""

import zlib
from typing import Any

import numpy as np

from fdcuts_cli.checker.clauses.formula import Clauses, formula_of
from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.fields import Field, Proved, require
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

MOST_NUMBERS = 16_000_000
LONGEST_LEMMA = 50_000


def lemmas_of(proof: Any, variables: int) -> tuple[Clauses, Array]:
    """Return the proof's clauses, and for each the number of later ones that may use it."""
    fields = Field(proof, "clauses")
    count = fields["count"].integer(1, MOST_NUMBERS)
    stream = zlib.decompressobj()
    try:
        data = stream.decompress(fields["lemmas"].decoded(), 4 * MOST_NUMBERS)
    except zlib.error:
        raise fields["lemmas"].malformed("zlib data") from None
    require(stream.eof, f"the lemmas are cut off, or hold over {MOST_NUMBERS:,} numbers")
    require(not stream.unused_data, "other data follow the lemmas")
    fields["lemmas"].must_be("32-bit numbers, four bytes each", len(data) % 4 == 0)
    sizes, lives, literals = np.split(np.frombuffer(data, "<i4"), [count, 2 * count])
    require(len(lives) == count and sizes.sum() == len(literals), "the lemmas' sizes do not add up")
    require(_within(sizes, 0, LONGEST_LEMMA), f"a lemma has 0 to {LONGEST_LEMMA:,} literals")
    require(_within(lives, 0, count), "a lemma's life is out of range")
    known = literals.all() and _within(literals, -variables, variables)
    require(known, "a lemma names a variable that the formula does not have")
    require(sizes[-1] == 0, "the last lemma must be the empty clause")
    return Clauses(sizes, literals), lives


def _within(numbers: Array, low: int, high: int) -> bool:
    return bool(((low <= numbers) & (numbers <= high)).all())


def check_clauses(graph: Graph, proof: Any, clock: Clock) -> Proved:
    """Reject unless unit propagation leads from the formula, through the lemmas, to a conflict."""
    formula, variables = formula_of(graph, proof)
    lemmas, lives = lemmas_of(proof, variables)
    from fdcuts_cli.checker.clauses.propagation import follow_lemmas

    for done in follow_lemmas(formula, lemmas, lives, variables):
        clock.tick("the clause proof", f"{100 * done // len(lives)}%")
    k = proof["colors"]
    return Proved(
        k + 1,
        f"A colouring of {len(proof['vertices'])} of the vertices with {k} colours would satisfy "
        f"a formula of {len(formula.sizes):,} clauses. Unit propagation derives {len(lives):,} "
        f"more from it, and the last is empty, so χ ≥ {k + 1}.",
    )
