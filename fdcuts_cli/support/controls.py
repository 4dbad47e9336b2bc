"""What the searches of one run share, so that a seed fixes all their steps."""

from functools import cached_property

import numpy as np

from fdcuts_cli.support.arrays import Array


class Controls:
    """The random state and the stop flag of one run. `jit.draw` advances `random` in place.

    `stop` is a `Deadline.alarm` flag for the compiled loops; by default it is never raised.
    """

    def __init__(self, stop: Array | None = None, seed: int = 0) -> None:
        self.stop = np.zeros(1, np.uint8) if stop is None else stop
        self._seed = seed

    @cached_property
    def random(self) -> Array:
        """The random state. It is made on first use, so an easy graph loads no numpy generator."""
        return np.random.default_rng(self._seed).integers(2**62, size=1)
