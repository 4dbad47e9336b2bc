"""An odd cycle, if there is one: the cheapest proof that two colours do not suffice."""

from collections.abc import Callable, Iterable


def find_odd_cycle(vertices: Iterable[int], around: Callable[[int], Iterable[int]]) -> list[int]:
    """Search breadth first for an edge within a level, and follow its ends until they meet."""
    level: dict[int, int] = {}
    parent: dict[int, int] = {}
    for root in vertices:
        if root in level:
            continue
        level[root], queue = 0, [root]
        for v in queue:
            for u in around(v):
                if u not in level:
                    level[u], parent[u] = level[v] + 1, v
                    queue.append(u)
                elif level[u] == level[v]:
                    left, right = [u], [v]
                    while left[-1] != right[-1]:
                        left.append(parent[left[-1]])
                        right.append(parent[right[-1]])
                    return left + right[-2::-1]
    return []
