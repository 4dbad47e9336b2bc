"""A small graph's automorphisms, and the images of an inequality under them."""

from collections.abc import Sequence

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.facets.cone import Ray


def twin_classes(graph: Graph) -> list[list[int]]:
    """Partition the vertices into classes within which any two may be swapped."""
    around, classes = graph.neighbors, dict[int, list[int]]()
    for v in range(graph.n):
        first = next(u for u in range(v + 1) if around[u] - {v} == around[v] - {u})
        classes.setdefault(first, []).append(v)
    return list(classes.values())


def generators(graph: Graph) -> list[list[int]]:
    """Find, for each v < w, an automorphism that fixes 0..v-1 and sends v to w, if any."""
    around = graph.neighbors

    def extend(images: list[int], w: int) -> list[int] | None:
        v = len(images)
        if w in images or len(around[v]) != len(around[w]):
            return None
        if any((u in around[v]) != (image in around[w]) for u, image in enumerate(images)):
            return None
        if v + 1 == graph.n:
            return [*images, w]
        return next(filter(None, (extend([*images, w], x) for x in range(graph.n))), None)

    found = (extend(list(range(v)), w) for w in range(graph.n) for v in range(w))
    return list(filter(None, found))


def orbit(ray: Ray, moves: Sequence[Sequence[int]]) -> set[Ray]:
    """Return all the images of an inequality under the group that the moves generate."""
    images, waiting = {ray}, [ray]
    for current in waiting:
        for move in moves:
            if (image := (*(current[v] for v in move), ray[-1])) not in images:
                images.add(image)
                waiting.append(image)
    return images
