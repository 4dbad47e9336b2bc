"""The paper's printed values. They are compared with, and never computed from."""

import json
from functools import cache
from importlib.resources import files
from typing import Any

_MISPRINT = "a misprint: {name} has chromatic number {chi}, which is {z} on this table's scale"
EXPLAINED: dict[tuple[str, str], tuple[float, str]] = {
    ("jean", "optimum"): (9, _MISPRINT.format(name="jean", chi=10, z=9)),
    ("3-Insertions_3", "optimum"): (3, _MISPRINT.format(name="3-Insertions_3", chi=4, z=3)),
    **dict.fromkeys(
        [("jean", "clique"), ("jean", "clique_odd_cycle")],
        (9, "our clique cover finds jean's 10-clique, and the paper's did not"),
    ),
    ("queen8_8", "odd_hole"): (2, "the paper ran out of memory; the reduction gives the value"),
    ("queen8_8", "odd_hole_cuts"): (738_730_304, "the paper ran out of memory; we only count them"),
}
"""For (row, column): the one differing value that has an explanation, and that explanation."""


@cache
def _tables() -> dict[str, Any]:
    document = json.loads(
        files("fdcuts_cli.experiments.paper").joinpath("published.json").read_bytes()
    )
    return dict(document["tables"])


def published_rows(table: int) -> list[str]:
    """Return a table's rows in the paper's order: graph names, or parameters such as `5,2`."""
    return list(_tables()[str(table)]["rows"])


def published_value(table: int, row: str, column: str) -> float | None:
    """Return the value that the paper prints, or None where it has none."""
    data = _tables()[str(table)]
    value: float | None = data["columns"][column][data["rows"].index(row)]
    return value
