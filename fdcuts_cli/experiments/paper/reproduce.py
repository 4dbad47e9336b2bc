"""Computes the paper's tables, and compares each cell with the printed one."""

import re
from collections.abc import Iterable, Iterator, Sequence

from fdcuts_cli.chromatic.quick import quick_optimum
from fdcuts_cli.experiments.baseline import Key
from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.bound.experiment import Bound, BoundOptions
from fdcuts_cli.experiments.campaign import Campaign
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.paper.constructed_rows import cycle_instance, web_instance
from fdcuts_cli.experiments.paper.published import EXPLAINED, published_rows, published_value
from fdcuts_cli.experiments.paper.tables import TABLES, Column
from fdcuts_cli.inputs.catalog.lookup import entry_named
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.inputs.sources import load_public
from fdcuts_cli.records.runs import BenchRun, BoundRun, PaperCell, known
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.workers.executors import Executor


def instance_name(table: int, row: str) -> str:
    """The name that a table's row goes by among `bench` rows."""
    return row if table > 3 else f"{'web' if table == 3 else 'cycle'}({row})"


def load_instance(name: str, notify: Notify) -> Instance:
    """Build or load the graph of a table's row."""
    if match := re.fullmatch(r"(cycle|web)\((\d+),(\d+)\)", name):
        make = cycle_instance if match[1] == "cycle" else web_instance
        return make(name, int(match[2]), int(match[3]))
    return Instance(name, load_public(entry_named(name).name, notify))


def lps_by_instance(tables: Iterable[int]) -> dict[str, list[tuple[str, str]]]:
    """Return the LPs to solve on each graph. Tables that share a graph share its searches."""
    lps: dict[str, list[tuple[str, str]]] = {}
    for table in tables:
        for row in published_rows(table):
            lps.setdefault(instance_name(table, row), []).extend(TABLES[table].lps)
    return lps


def baseline_keys() -> Iterator[Key]:
    """Return a baseline entry for every LP in the tables."""
    for name, lps in lps_by_instance(TABLES).items():
        yield from (Key("paper", name, *lp) for lp in lps)


def prepare(
    tables: Sequence[int], solver: str, lp_method: str, options: Options, notify: Notify
) -> tuple[list[tuple[Instance, Bench]], dict[str, str]]:
    """Return the work, and for each graph that cannot be had, the reason."""
    work, missing = [], {}
    for name, lps in lps_by_instance(tables).items():
        try:
            instance = load_instance(name, notify)
        except InputError as error:
            missing[name] = str(error)
            continue
        work.append((instance, Bench([Config(*lp, solver, lp_method) for lp in lps], options)))
    return work, missing


def optima(
    instances: Iterable[Instance],
    runs: Sequence[BenchRun],
    seconds: float | None,
    executor: Executor,
) -> dict[str, int]:
    """Compute chromatic numbers: with a small fixed effort, then for `seconds` where that fails."""
    found, hard = {}, []
    for instance in instances:
        proved = [run.colors or 0 for run in runs if run.instance == instance.name]
        if instance.graph and proved and (optimum := quick_optimum(instance.graph, max(proved))):
            found[instance.name] = optimum
        elif proved and seconds:
            hard.append((instance, Bound(BoundOptions(seconds, "optimum"))))
    solved = (run for run in Campaign[BoundRun](executor).run(hard) if run.status == "optimal")
    return {**found, **{run.instance: known(run.upper) for run in solved}}


def cells(
    tables: Sequence[int], runs: Sequence[BenchRun], optimum: dict[str, int]
) -> Iterator[PaperCell]:
    """List the cells of every row whose LPs have all been run."""
    by_lp = {(run.instance, run.model, run.cuts): run for run in runs}
    for table in tables:
        for row in published_rows(table):
            name = instance_name(table, row)
            if all((name, *lp) in by_lp for lp in TABLES[table].lps):
                for column in TABLES[table].columns:
                    yield _cell(table, row, column, by_lp[name, *column.lp], optimum.get(name))


def _cell(table: int, row: str, column: Column, run: BenchRun, optimum: int | None) -> PaperCell:
    value = column.read(run)
    status = run.status
    source = {"bound": run.bound_from, "optimum": "catalog"}.get(column.kind)
    if column.kind == "optimum" and optimum is not None:
        value, source = optimum, "computed"
    if column.kind in ("bound", "optimum") and value is not None:
        value = round(value + TABLES[table].offset, 9)
    if column.is_lp_time and run.bound_from != "lp":
        value = None
    published = published_value(table, row, column.name)
    verdict, note = _compare(row, column, value, published)
    return PaperCell(
        table=table,
        row=row,
        column=column.name,
        value=value,
        published=published,
        verdict=verdict,
        note=(note and run.note if verdict == "different" else "") or note,
        from_=source,
        status=status if column.kind == "bound" or column.is_lp_time else None,
    )


def _compare(
    row: str, column: Column, value: float | None, published: float | None
) -> tuple[str, str]:
    if column.kind == "seconds":
        return "not compared", "the paper names neither its machine nor its solver"
    if value is None:
        return "different", "no value was computed"
    if published is not None and abs(value - published) <= 0.005 + 1e-9:
        return "equal", ""
    expected, reason = EXPLAINED.get((row, column.name), (None, ""))
    if expected is not None and abs(value - expected) < 1e-6:
        return "explained", reason
    return "different", "an unexplained difference"


def is_whole(table: int, computed: Sequence[PaperCell]) -> bool:
    """Whether a table has every row, and no cell that failed."""
    rows = {cell.row for cell in computed}
    return rows == set(published_rows(table)) and all(c.status != "error" for c in computed)
