"""What both kinds of tree keep: the proof so far, the progress and the outcome."""

import base64
from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.chromatic.enumeration.sets import ListedSets, weigh
from fdcuts_cli.support.arrays import Array

WEIGHTS, PAIR = 0, 65535
"""The words that begin a step. Any other word is a vertex to cover."""


def rounded(point: Array) -> Array:
    """Return whole weights that fit in a word of the tree, as floats, and a zero for padding."""
    return np.append(np.rint(np.maximum(point, 0) * (65535 / max(point.max(), 1e-9))), 0)


def heavy_enough(members: Array, weights: Array, colors: int) -> tuple[Array, int]:
    """Flag the sets that these weights leave in, and return the capacity. The sums are exact."""
    totals = weigh(members, weights)
    capacity = int(totals.max(initial=0))
    return totals >= weights.sum() - (colors - 1) * capacity, capacity


class Tree(ABC):
    """A search tree that decides whether `listed.colors` of the sets cover the vertices.

    `done` is the part of the tree that is closed, if siblings count as equal. The search ends with
    `classes`, or `refuted`, or neither if it gave up. Past `most_words` the proof is let go.
    """

    name: str
    most_words: int

    def __init__(self, listed: ListedSets) -> None:
        self.listed = listed
        self.nodes, self.words, self.done, self.refuted = 0, 0, 0.0, False
        self.classes: Array | None = None
        self._proof = bytearray()

    @abstractmethod
    def run(self) -> Search:
        """Search the tree."""

    @property
    def has_proof(self) -> bool:
        """Whether the proof is still short enough to keep."""
        return self.words <= self.most_words

    @property
    def proof(self) -> str:
        """The tree as it is stored in the certificate's field `tree`."""
        return base64.b64encode(self._proof).decode()

    def _write(self, *parts: ArrayLike) -> None:
        for part in parts:
            self.words += np.size(part)
            self._proof += np.asarray(part).astype("<u2").tobytes()
        if not self.has_proof:
            self._proof.clear()

    def _color(self, members: Array) -> None:
        classes = np.zeros(self.listed.n + 1, np.int64)
        classes[members] = np.arange(len(members))[:, None]
        self.classes = classes[:-1]
