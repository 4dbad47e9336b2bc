"""The structures that cuts come from, and groups of them that are counted without being stored."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from fdcuts_cli.graphs.weighting import ProvedWeighting, Structure


@dataclass(frozen=True)
class OddPath(Structure):
    """A path with an odd number q of edges. Its ends weigh 2, and its inner vertices 1."""

    @classmethod
    def along(cls, vertices: Iterable[int]) -> "OddPath":
        """Make the path that visits these vertices in turn."""
        members = tuple(vertices)
        q = len(members) - 1
        return cls("path", members, (2, *[1] * (q - 1), 2), parameters={"q": q})


@dataclass(frozen=True)
class StatedCut(Structure):
    """A cut Σ a_i x_i ≥ rhs for the colours 0, 1, 2, ...: an exact cut, or a plug-in's claim."""

    rhs: int


@dataclass(frozen=True)
class Group:
    """`count` structures that give the same bound, and a way to list them.

    Only weightings have a capacity. Any other structure is a group of its own.
    """

    count: int
    support: int
    total: int
    capacity: int | None
    members: Callable[[], Iterator[Structure]]


def group_by_shape(structures: Iterable[Structure]) -> list[Group]:
    """Group structures that are already at hand."""
    shapes: dict[tuple[int, int, int], list[Structure]] = defaultdict(list)
    single = []
    for structure in structures:
        size = len(structure.vertices), structure.total
        if isinstance(structure, ProvedWeighting):
            shapes[*size, structure.capacity].append(structure)
        else:
            single.append(Group(1, *size, None, [structure].__iter__))
    return [Group(len(same), *shape, same.__iter__) for shape, same in shapes.items()] + single
