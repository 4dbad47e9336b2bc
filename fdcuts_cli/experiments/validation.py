"""The validation that every result passes before it is stored, written, printed or returned.

A row must be about the graph of its job. The job's experiment then checks what the row claims.
"""

from dataclasses import replace

from fdcuts_cli.experiments.job import Job, Result
from fdcuts_cli.records.runs import RunT


def admit(job: Job[RunT], result: Result[RunT]) -> Result[RunT]:
    """Return the result if it is sound, and otherwise an error row that says what was wrong."""
    if not (fault := _fault(job, result)):
        return result
    note = f"a result was refused, because {fault}"
    return replace(result, run=job.experiment.failed(job.instance, result.row, note))


def _fault(job: Job[RunT], result: Result[RunT]) -> str | None:
    graph, run = job.instance.graph, result.run
    wanted = (graph.n, graph.m, graph.checksum) if graph else (None, None, None)
    if (run.n, run.m, run.checksum) != wanted:
        return "it is about another graph"
    return job.experiment.validate(job.instance, result.row, run, result.stored)
