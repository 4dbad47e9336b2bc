"""Turns a run on the derived graph into the run that the user sees."""

from dataclasses import replace

from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.records.runs import BoundRun, DerivedRun, known


def answered(run: BoundRun, problem: DerivedProblem) -> BoundRun:
    """Return the run on the user's problem, given one with the derived graph's bounds."""
    certified, upper, coloring = known(run.certified), known(run.upper), known(run.coloring)
    if problem.colors is not None:
        colorable = problem.original.colorable(problem.derived, certified, upper)
        open_bounds = problem.derived.closed or run.status != "optimal"
        decided = colorable is not None and open_bounds and run.status != "error"
        status = "decided" if decided else run.status
        status = "finished" if status == "optimal" and problem.derived.closed else status
        run = replace(run, colorable=colorable, colors_asked=problem.colors, status=status)
    if not problem.identity:
        return run
    graph, answer = problem.graph, problem.answer(coloring)
    derived = DerivedRun(
        n=graph.n,
        m=graph.m,
        checksum=graph.checksum,
        cut_bound=known(run.cut_bound),
        certified=certified,
        lower=known(run.lower),
        upper=upper,
        coloring=coloring,
    )
    run = replace(
        run,
        best_known=None,
        best_lower=None,
        problem=problem.identity,
        derived=derived,
        coloring=answer[0] if answer else None,
        color_names=answer[1] if answer and problem.derived.names else None,
        upper=len(answer[1]) if answer else None,
    )
    if problem.of_edges_alone:
        most = int(problem.asked.degrees.max(initial=0))
        return replace(run, edge_class=1 if upper <= most else 2 if certified > most else None)
    if problem.derived.closed:  # its palette counts colours that an answer need not use
        return replace(run, cut_bound=None, cut_exact=None, certified=None, lower=None)
    return run
