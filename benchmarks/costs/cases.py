"""The problems of the study, each written to a folder as a user would have it."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.common import BENCHMARKS, shuffled_copy
from benchmarks.costs.timetables import KINDS, Timetable, replan, timetable
from fdcuts_cli.checker.costs.problem import CostProblem, least_sum_problem
from fdcuts_cli.inputs.sources import resolve_one

SUMS = json.loads((BENCHMARKS / "reference-sums.json").read_text())
_NUMBERING = 1
_SIZES = 100, 150, 250, 400, 700
_ROOMY = "wishes-100-0-6", "wishes-150-3-8", "wishes-250-0-10", "evenings-100-3-4", "seats-100-0-4"
"""Sparse timetables whose last number is their spare periods. They suit an integer program."""


@dataclass(frozen=True)
class Case:
    """A problem, the arguments that pose it to fdcuts, and the file that poses it to CP-SAT."""

    problem: CostProblem
    arguments: list[str]
    for_peer: dict[str, Any]


def names(part: str) -> list[str]:
    """Return the names of the cases in one part of the study."""
    if part == "sums":
        return list(SUMS["graphs"])
    if part == "timetables":  # each kind meets each density, which the seed sets
        pairs = ((i + j, kind, n) for i, kind in enumerate(KINDS) for j, n in enumerate(_SIZES))
        return [*_ROOMY, *(f"{kind}-{exams}-{seed}" for seed, kind, exams in pairs)]
    if part == "replans":
        return [f"replan-500-{seed}" for seed in range(6)]
    return [f"{kind}-5000-2" for kind in KINDS]


def case(part: str, name: str, folder: Path) -> Case:
    """Write one case's files into a folder."""
    if part == "sums":
        path = shuffled_copy(name, _NUMBERING, str(folder))
        graph = resolve_one(path).read(lambda _: None).graph
        return Case(least_sum_problem(graph), [path], {"n": graph.n, "edges": graph.edges.tolist()})
    kind, exams, seed, *spare = name.split("-")
    if part == "replans":
        return _of_timetable(replan(int(exams), 10, int(seed)), folder)
    periods = 40 if part == "large" else None
    return _of_timetable(timetable(int(exams), kind, int(seed), periods, *map(int, spare)), folder)


def _of_timetable(table: Timetable, folder: Path) -> Case:
    for_peer = {
        "n": table.graph.n,
        "edges": table.graph.edges.tolist(),
        "cost": table.cost.tolist(),
        "sizes": table.sizes.tolist(),
        "capacity": table.seats and np.full(table.cost.shape[1], table.seats).tolist(),
    }
    return Case(table.problem(), table.write(folder), for_peer)
