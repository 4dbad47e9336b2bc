"""What the searches of one run share, so that a seed fixes all their steps."""

from functools import cached_property

import numpy as np

from fdcuts_cli.support.arrays import Array


class Controls:
    """`random` is the state that `jit.draw` advances in place.

    `stop` is a `Deadline.alarm` flag for the compiled loops; by default it is never raised.
    """

    def __init__(self, stop: Array | None = None, seed: int = 0) -> None:
        self.stop = np.zeros(1, np.uint8) if stop is None else stop
        self._seed = seed

    @cached_property
    def random(self) -> Array:
        """Made on first use, so that an easy graph does not load numpy's generators."""
        return np.random.default_rng(self._seed).integers(2**62, size=1)
