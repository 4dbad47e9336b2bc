"""Generated exam timetables, as files for `fdcuts assign` and as plain arrays."""

from dataclasses import dataclass, replace
from itertools import combinations
from pathlib import Path

import numpy as np

from fdcuts_cli.algorithms.coloring.dsatur import color_count, dsatur
from fdcuts_cli.checker.costs.problem import CostProblem, Limit
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

KINDS = "evenings", "wishes", "seats"
_EXAMS_IN_A_PROGRAMME = 14


@dataclass(frozen=True)
class Timetable:
    """Each student's exams, the cost of each exam in each period, and the seats in a period.

    `earlier` is the timetable to keep, if this is a re-plan.
    """

    students: list[list[int]]
    graph: Graph
    cost: Array
    seats: int | None = None
    earlier: Array | None = None

    @property
    def sizes(self) -> Array:
        """The number of students in each exam."""
        return np.bincount(np.concatenate(self.students), minlength=self.graph.n)

    def problem(self) -> CostProblem:
        """Return the problem, built without the readers of fdcuts."""
        periods = self.cost.shape[1]
        seats = [Limit(self.sizes, np.zeros(periods, np.int64), np.full(periods, self.seats or 0))]
        names, allowed = tuple(f"P{k}" for k in range(periods)), np.ones(self.cost.shape, bool)
        return CostProblem(self.graph, names, self.cost, allowed, tuple(seats * bool(self.seats)))

    def write(self, folder: Path) -> list[str]:
        """Write the files, and return the arguments that give them to `assign` or `verify`."""

        def table(name: str, header: str, rows: list[str]) -> str:
            (folder / name).write_text("\n".join([header, *rows, ""]))
            return str(folder / name)

        rows = [f"S{s},E{exam}" for s, exams in enumerate(self.students) for exam in exams]
        periods = [f"P{k},{self.seats or ''}" for k in range(self.cost.shape[1])]
        arguments = [table("enrolments.csv", "student,course", rows), "--input-format", "groups"]
        arguments += ["--palette", table("periods.csv", "color,capacity", periods)]
        if self.earlier is not None:
            rows = [f"E{exam},P{k}" for exam, k in enumerate(self.earlier)]
            return [*arguments, "--keep", table("earlier.csv", "vertex,color", rows)]
        rows = [f"E{exam},P{k},{self.cost[exam, k]}" for exam, k in np.argwhere(self.cost)]
        arguments += ["--costs", table("costs.csv", "vertex,color,cost", rows)]
        return arguments + ["--sizes", "groups"] * bool(self.seats)


def enrolments(exams: int, others: float, rng: np.random.Generator) -> list[list[int]]:
    """Return the exams of six students for each exam.

    A student takes three to five exams of one programme, where some are far more popular than the
    rest, and on average `others` from elsewhere.
    """
    programmes = np.array_split(rng.permutation(exams), max(1, exams // _EXAMS_IN_A_PROGRAMME))
    students = []
    for student in range(6 * exams):
        own = programmes[student % len(programmes)]
        liked = 1 / np.arange(1, len(own) + 1)
        taken = rng.choice(own, rng.integers(3, 6), replace=False, p=liked / liked.sum())
        students.append(sorted({*taken.tolist(), *rng.choice(exams, rng.poisson(others)).tolist()}))
    return students + [[exam] for exam in range(exams)]


def conflicts(exams: int, students: list[list[int]]) -> Graph:
    """Return the graph that joins two exams if a student takes both."""
    return Graph.from_edges(exams, [pair for taken in students for pair in combinations(taken, 2)])


def timetable(
    exams: int, kind: str, seed: int, periods: int | None = None, spare: int = 1
) -> Timetable:
    """Return a problem that has, by default, `spare` more periods than DSATUR needs.

    With `evenings`, every third period costs 1 for each student in it. With `wishes`, each exam
    costs 0 to 9 at random in each period. `seats` is `evenings` with 15% of the seats to spare.
    """
    rng = np.random.default_rng([exams, seed])
    students = enrolments(exams, [0.15, 0.5, 1.5][seed % 3], rng)
    graph = conflicts(exams, students)
    periods = periods or color_count(dsatur(graph)) + spare
    table = Timetable(students, graph, rng.integers(0, 10, (exams, periods)))
    if kind == "wishes":
        return table
    table = replace(table, cost=np.outer(table.sizes, np.arange(periods) % 3 == 2))
    seats = int(max(1.15 * table.sizes.sum() / periods, table.sizes.max()))
    return replace(table, seats=seats) if kind == "seats" else table


def replan(exams: int, late: int, seed: int) -> Timetable:
    """Return DSATUR's timetable with one spare period, and `late` enrolments that each clash."""
    table, rng = timetable(exams, "wishes", seed), np.random.default_rng([late, seed])
    earlier, students = np.array(dsatur(table.graph)), list(table.students)
    periods = table.cost.shape[1]
    for exam in rng.permutation(exams)[: exams // periods]:  # so that the spare period is in use
        if (earlier[table.graph.around(exam)] != periods - 1).all():
            earlier[exam] = periods - 1
    for student in rng.choice(6 * exams, late, replace=False):
        taken = students[student]
        clashing = np.setdiff1d(np.flatnonzero(np.isin(earlier, earlier[taken])), taken)
        students[student] = [*taken, int(rng.choice(clashing))]
    moved = (earlier[:, None] != np.arange(periods)).astype(np.int64)
    return Timetable(students, conflicts(exams, students), moved, None, earlier)
