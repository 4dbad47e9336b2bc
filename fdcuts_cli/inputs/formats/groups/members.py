"""Builds the graph of named groups and members, and merges the spellings of each name."""

from collections.abc import Callable, Hashable, Sequence

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.groups.incidence import pairs_of
from fdcuts_cli.inputs.tables.cells import whole_numbers
from fdcuts_cli.inputs.tables.names import Names, canonical
from fdcuts_cli.support.arrays import Array


def merged(texts: Sequence[str], what: str, file: Context) -> tuple[list[str], Array]:
    """Return one spelling for each name, and the name of each text.

    Spellings are merged before pairs are counted, so that no group counts twice for a pair.
    """
    numbers = whole_numbers(texts)
    keys: Sequence[Hashable] = numbers or list(map(canonical, texts))
    first: dict[Hashable, int] = {}
    places = np.array([first.setdefault(key, i) for i, key in enumerate(keys)], np.intc)
    for i in np.flatnonzero(places != np.arange(len(texts)))[:1]:
        said = f"{texts[places[i]]!r} and {texts[i]!r} are read as one {what}"
        (file.warnings if numbers else file.notes).append(said)
    names = [texts[i].replace("\n", " ") for i in first.values()]
    return names, np.unique(places, return_inverse=True)[1]


def _warn_of_blanks(labels: list[str], file: Context) -> None:
    seen: dict[str, str] = {}
    for label in labels:
        if (other := seen.setdefault(label.replace(" ", ""), label)) != label:
            file.warnings.append(
                f"{other!r} and {label!r} differ only by blanks, and are two members"
            )
            return


def graph_of_groups(
    groups: Array,
    members: Array,
    spellings: Sequence[str],
    describe: Callable[[int], str],
    file: Context,
) -> Graph:
    """Return the graph that joins the members of each group.

    Every one of `spellings` is a vertex, and `members` holds indices into them.
    """
    if not spellings:
        raise file.error("no group has a member, so there is no graph")
    labels, vertex = merged(spellings, "member", file)
    _warn_of_blanks(labels, file)
    members = vertex[members]
    pairs, shared = pairs_of(groups, members, file, describe)
    if not len(pairs):
        file.warnings.append(
            "no group has two members, so there are no edges; "
            "--columns GROUP,MEMBER picks other columns"
        )
    names = Names(file)
    names.index.update((label, v) for v, label in enumerate(labels))
    names.ends.frombytes(pairs.tobytes())
    return names.graph(shared, (groups, members))
