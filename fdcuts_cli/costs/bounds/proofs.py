"""Puts prices together as a proof."""

from collections.abc import Sequence
from dataclasses import replace

from fdcuts_cli.records.cost_proof import CostProof, Node, Prices, Structure

_NUMBERS_IN_A_COVER = 20
"""A cover's brackets and keys take as much room as this many numbers."""


def proof_of(nodes: Sequence[Node], structures: Sequence[Structure]) -> CostProof:
    """Return the proof with these nodes. It lists only the structures that they use."""
    places: dict[int, int] = {}

    def renumbered(node: Node) -> Node:
        if node.prices is None:
            return node
        covers = [
            replace(cover, structures=[places.setdefault(s, len(places)) for s in cover.structures])
            for cover in node.prices.covers
        ]
        return replace(node, prices=replace(node.prices, covers=covers))

    listed = [renumbered(node) for node in nodes]
    return CostProof(structures=[structures[s] for s in places], nodes=listed)


def size_of(prices: Prices) -> int:
    """Return about how many numbers a certificate takes to state some prices."""
    size = len(prices.vertices) + sum(map(len, prices.limits)) + _NUMBERS_IN_A_COVER
    for cover in prices.covers:
        size += _NUMBERS_IN_A_COVER + len(cover.colors) + 2 * len(cover.structures)
        size += sum(len(searched.vertices) + _NUMBERS_IN_A_COVER for searched in cover.searched)
    return size
