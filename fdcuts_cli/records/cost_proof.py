"""The proof of a bound on the cost of a colouring. Vertices and colours count from 1."""

from dataclasses import dataclass, field

from fdcuts_cli.records.codec import Omitted, Record


@dataclass(frozen=True, kw_only=True)
class Structure(Record):
    """A clique, or with `overlap` a ring of sets of that size in which neighbours form cliques."""

    vertices: list[int]
    overlap: Omitted[int | None] = None


@dataclass(frozen=True, kw_only=True)
class Searched(Record):
    """No stable set of these vertices is owed more than `capacity`. They are in search order."""

    vertices: list[int]
    capacity: int


@dataclass(frozen=True, kw_only=True)
class Cover(Record):
    """Bounds the weight of a stable set in each of some colours.

    Multiples of structures, by their places from 0, pay first. What a vertex is still owed is
    bounded by a search, or else counts in full.
    """

    colors: list[int]
    structures: list[int] = field(default_factory=list)
    multiples: list[int] = field(default_factory=list)
    searched: list[Searched] = field(default_factory=list)


@dataclass(frozen=True, kw_only=True)
class Prices(Record):
    """A price for each vertex, and for each limit a multiplier for each colour.

    They are in units of cost times `scale`, which is 0 to show that there is no colouring. A
    positive multiplier is on the capacity, and a negative one on the minimum.
    """

    scale: int
    vertices: list[int]
    limits: list[list[int]]
    covers: list[Cover]


@dataclass(frozen=True, kw_only=True)
class Branch(Record):
    """The vertex takes one of these colours at the node `inside`, and another at `outside`."""

    vertex: int
    colors: list[int]
    inside: int
    outside: int


@dataclass(frozen=True, kw_only=True)
class Node(Record):
    """One case. Its prices hold in the cases below it too, which come later in the list."""

    prices: Omitted[Prices | None] = None
    branch: Omitted[Branch | None] = None
    parts: Omitted["list[Part] | None"] = None


@dataclass(frozen=True, kw_only=True)
class CostProof(Record):
    """A tree of cases, with its root first. With none, each vertex pays for its cheapest colour."""

    structures: list[Structure] = field(default_factory=list)
    nodes: list[Node] = field(default_factory=list)


@dataclass(frozen=True, kw_only=True)
class Part(Record):
    """Some vertices cost at least `bound` units. In the proof they count from 1, in this order."""

    vertices: list[int]
    bound: int
    proof: CostProof
