"""Runs a campaign from the terminal, and prints its rows."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Generic

import click

from fdcuts_cli.cli.progress import Progress, notify
from fdcuts_cli.experiments.campaign import Campaign, WritesFiles
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Experiment, Result
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.records.runs import BenchRun, Environment, RunT
from fdcuts_cli.report.inputs import first_names
from fdcuts_cli.report.table import Table, render_tables
from fdcuts_cli.report.text import (
    NOT_IN_CSV,
    flat_table,
    json_document,
    merged_environment,
    two_decimals,
)
from fdcuts_cli.workers.cluster import DaskExecutor
from fdcuts_cli.workers.environment import machine
from fdcuts_cli.workers.executors import Executor, LocalExecutor
from fdcuts_cli.workers.store import Store


@dataclass(frozen=True)
class Results(Generic[RunT]):
    """A campaign's rows, all of them unless it was interrupted, and the `last` graph read."""

    runs: list[RunT]
    jobs: int
    interrupted: bool
    last: Instance | None = None

    @property
    def environment(self) -> Environment:
        """Return the versions and hardware."""
        return merged_environment({**machine(), "jobs": self.jobs}, self.runs)

    def print(
        self, form: str, table: Callable[[Sequence[RunT]], Table], notes: Sequence[str] = ()
    ) -> None:
        """Print the rows in a format, with `notes` and the first names of a single graph.

        These go to stderr unless the format is the table for people.
        """
        graph = self.last.graph if self.last else None
        if graph and len({(run.instance, run.checksum) for run in self.runs}) == 1:
            notes = [*first_names(graph.labels), *notes]
        if notes and form != "table":
            notify("\n".join(notes))
        if form == "json":
            click.echo(json_document(self.environment, map(to_json, self.runs)), nl=False)
        elif self.runs:
            shown = (
                flat_table(map(to_json, self.runs), NOT_IN_CSV)
                if form == "csv"
                else table(self.runs)
            )
            shown.notes[:0] = notes if form == "table" else ()
            click.echo(render_tables([shown], form), nl=False)

    def exit(self) -> None:
        """End with 130 after Ctrl-C, 2 if no graph could be read, and 1 if some row failed."""
        if self.interrupted:
            raise KeyboardInterrupt
        failures = [run for run in self.runs if run.status == "error"]
        for run in failures:
            if run.n is not None:
                notify(f"error: {run.instance}: {run.note}")
        if failures:
            raise click.exceptions.Exit(1 if any(run.n is not None for run in self.runs) else 2)


def describe_bench_row(run: BenchRun) -> str:
    """Return one line of progress."""
    seconds = run.seconds.total
    setting = f"{run.model} {run.cuts}" + f" symmetry {run.symmetry}" * (run.symmetry != "none")
    setting += f" {run.separate}" * (run.separate != "none") + ", sum" * (run.minimize == "sum")
    return f"{run.instance} {setting}: {two_decimals(run.bound)} {run.status} {seconds:.2f} s"


def run_campaign(
    work: Iterable[tuple[Instance, Experiment[RunT]]],
    describe: Callable[[RunT], str],
    progress: Progress,
    jobs: int | None,
    out: Path | None = None,
    scheduler: str | None = None,
    graphs: int = 0,
    outputs: WritesFiles[RunT] | None = None,
    fork: bool = False,
) -> Results[RunT]:
    """Run everything, or as much as Ctrl-C allows. No process is left behind."""

    def show(result: Result[RunT]) -> None:
        if result.final:
            progress.row(describe(result.run), result.stored)
        elif result.run.seconds.search:
            progress.status(describe(result.run))

    store = Store(out) if out else None
    machine()  # looked up once, for forked workers too
    executor: Executor = (
        DaskExecutor(scheduler, jobs, notify) if scheduler else LocalExecutor(jobs or 1, fork)
    )
    campaign = Campaign[RunT](executor, store, show, outputs, notify)
    try:
        with closing(executor), progress:
            return Results(campaign.run(work, graphs), executor.jobs, False, campaign.last)
    except KeyboardInterrupt:
        if out:
            notify(f"finished rows are stored in {out}; the same command resumes")
        return Results(campaign.runs, executor.jobs, True, campaign.last)
