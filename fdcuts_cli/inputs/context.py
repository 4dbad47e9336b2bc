"""Holds the user's choices for one file, and collects its reader's notes and warnings."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.errors import InputError


@dataclass
class Context:
    """The user's choices for one reading of a file, and the reader's notes and warnings.

    `chosen` is set where --input-format named the format. A warning says that the graph may not be
    the one meant, and is stored with every result. A note only says how the file was understood.
    `dropped` counts self-loops, weights and precolourings, so that each kind is reported once.
    `lists` gets the colours that the file allows each vertex, unless it is None.
    `unread` gets the headings of the columns that the reading leaves out.
    `group_counts` gets the number of groups that hold each vertex, unless it is None.
    """

    where: str
    columns: tuple[str, str] | None = None
    chosen: bool = False
    min_weight: float | None = None
    lists: dict[int, set[str]] | None = None
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    dropped: Counter[str] = field(default_factory=Counter)
    unread: list[str] = field(default_factory=list)
    group_counts: list[int] | None = None

    def afresh(self, columns: tuple[str, str] | None = None, chosen: bool = False) -> "Context":
        """Return a context for another reading of the same file, with no notes or warnings yet."""
        counts: list[int] | None = None if self.group_counts is None else []
        return Context(self.where, columns, chosen, self.min_weight, group_counts=counts)

    def count_groups(self, groups: Array, vertices: Array, n: int) -> None:
        """Count the groups of each of n vertices. A vertex that is twice in a group counts once."""
        if self.group_counts is not None:
            keys = np.unique(groups, return_inverse=True)[1].astype(np.int64) * n + vertices
            self.group_counts[:] = np.bincount(np.unique(keys) % max(n, 1), minlength=n).tolist()

    def error(self, problem: str, line: int | None = None) -> InputError:
        """Make an error that names the file, and the line if there is one."""
        return InputError(f"{self.where}{f', line {line}' if line else ''}: {problem}")

    def tell(self, notify: Callable[[str], None]) -> None:
        """Pass the notes and the warnings to `notify`, each with the file's name."""
        for note in self.notes:
            notify(f"{self.where}: {note}")
        for warning in self.all_warnings():
            notify(f"warning: {self.where}: {warning}")

    def no_rows(self, promised: int | None = None) -> InputError:
        """Make the error for a header with nothing below it."""
        top = f"says {promised} edges and has" if promised else "has a header and"
        return self.error(f"it {top} no rows, so there is no graph")

    def check_count(self, promised: int, listed: int, what: str = "edges") -> None:
        """Warn where a file lists more or fewer things than its header says."""
        if promised and not listed:
            raise self.no_rows(promised)
        if promised != listed:
            hint = "; the file looks cut short" * (listed < promised)
            self.warnings.append(
                f"the header says {promised} {what}, but {listed} are listed{hint}"
            )

    def graph(
        self,
        n: int,
        pairs: ArrayLike,
        labels: Sequence[Hashable] | None = None,
        weights: ArrayLike | None = None,
    ) -> Graph:
        """Build the file's graph from 0-based pairs, and count its self-loops.

        `weights` has a number for each pair, or NaN where the file gives none.
        """
        ends = self._heavy(np.asarray(pairs).reshape(-1, 2), weights)
        limits.check_size(self.where, n, len(ends) // 2)  # each edge may be listed twice
        self.dropped["self-loop"] += int((ends[:, 0] == ends[:, 1]).sum())
        graph = Graph.from_edges(n, ends, labels)
        limits.check_size(self.where, edges=graph.m)
        return graph

    def _heavy(self, ends: Array, weights: ArrayLike | None) -> Array:
        """Return the pairs that --min-weight keeps. Without it all stay, even those of weight 0."""
        given = np.asarray(np.nan if weights is None else weights, dtype=float)
        if self.min_weight is None:
            if zeros := int(np.count_nonzero(given == 0)):
                self.warnings.append(
                    f"{zeros:,} of the edges weigh{'s' * (zeros == 1)} 0 and still count; "
                    "--min-weight W keeps only those that weigh at least W"
                )
            return ends
        if len(ends) and (missing := np.isnan(given)).any():
            lacking = "its edges have none" if missing.all() else f"{missing.sum():,} have none"
            raise self.error(f"--min-weight needs a weight on every edge, and {lacking}")
        kept = ends[given >= self.min_weight] if len(ends) else ends
        self.dropped.pop("weight", None)
        self.notes.append(f"--min-weight keeps {len(kept):,} of the {len(ends):,} edges listed")
        return kept

    def all_warnings(self) -> tuple[str, ...]:
        """Return the warnings, with one for each kind of thing dropped."""
        drops = (
            f"dropped {count:,} {kind}{'s' * (count > 1)}; "
            "bounds are for plain colouring of what remains"
            for kind, count in (+self.dropped).items()
        )
        return (*self.warnings, *drops)
