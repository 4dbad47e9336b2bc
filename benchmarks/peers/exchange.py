"""How a peer's script is run: `python SCRIPT GRAPH.col SECONDS`.

It prints a line of JSON whenever a bound improves, so a killed run keeps its best result. The
scripts import nothing of fdcuts: they may run in an environment of their own.
"""

import json
import os
import sys
from collections.abc import Sequence


def read_graph() -> tuple[int, list[tuple[int, int]]]:
    """Return the number of vertices and the edges, from 0, of a DIMACS file that peer.py wrote."""
    n, edges = 0, []
    with open(sys.argv[1]) as lines:
        for line in lines:
            if line[0] == "e":
                _, u, v = line.split()
                edges.append((int(u) - 1, int(v) - 1))
            elif line[0] == "p":
                n = int(line.split()[2])
    return n, edges


class Best:
    """The bounds so far."""

    def __init__(self, n: int, version: str) -> None:
        self.lower, self.upper = 0, n + 1
        self._say(version=version)

    def colored(self, coloring: Sequence[int]) -> None:
        if len(set(coloring)) < self.upper:
            self.upper = len(set(coloring))
            self._say(coloring=list(coloring))

    def proved(self, lower: int) -> None:
        if lower > self.lower:
            self.lower = lower
            self._say(lower=lower)

    @staticmethod
    def _say(**fields: object) -> None:
        os.write(1, json.dumps(fields).encode() + b"\n")
