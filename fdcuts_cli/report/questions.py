"""Which question a run or a verdict answers, so that none passes for the plain graph's χ."""

from dataclasses import replace

from fdcuts_cli.checker.verify import Verdict
from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.costs.posed import PosedCosts
from fdcuts_cli.records.codec import Json, to_json
from fdcuts_cli.records.runs import BoundRun, Header, Run, known
from fdcuts_cli.report.inputs import weight_flag
from fdcuts_cli.report.text import SCHEMA
from fdcuts_cli.support.files import json_lines


def _flags(header: Header, edges: bool, distance: int) -> list[str]:
    return weight_flag(header) + ["--edges"] * edges + [f"--distance {distance}"] * (distance > 1)


def question_of(run: Run) -> str:
    """Return the flags that posed a run's problem, which are none for the plain graph.

    Lists of colours are told apart by the start of their digest.
    """
    if not isinstance(run, BoundRun):
        return " ".join(weight_flag(run))
    asked = run.options
    flags = _flags(run, asked.edges, asked.distance)
    flags += [f"--allowed #{asked.allowed[:6]}"] if asked.allowed else []
    return " ".join(flags + [f"--colors {asked.colors}"] * (asked.colors is not None))


def with_question(verdict: Verdict, header: Header, problem: DerivedProblem) -> Verdict:
    """Return the verdict with its `question`, which the reason of a valid one then states too."""
    asked, reason = problem.original, verdict.reason
    question = {
        "edges": asked.edges,
        "distance": asked.distance,
        "allowed": problem.identity.allowed if problem.identity else None,
        "colors": asked.colors,
        "min_weight": known(header.input).min_weight,
    }
    if verdict.status == "valid":
        flags, k = _flags(header, asked.edges, asked.distance), asked.colors
        if problem.derived.closed:
            flags += [f"--colors {k}"] * (k is not None)
        elif k is not None:
            word = {True: "yes", False: "no", None: "undecided"}[verdict.colorable]
            reason += f", so the answer to --colors {k} is {word}"
        given = [" ".join(flags)] if flags else []
        given += ["fixed colours"] * bool(asked.lists and not problem.derived.closed)
        reason = reason.replace("χ", "χ′") if asked.edges else reason
        reason = f"with {' and '.join(given)}, {reason}" if given else reason
    return replace(verdict, reason=reason, question=question)


def with_costs(verdict: Verdict, header: Header, posed: PosedCosts, certificate: Json) -> Verdict:
    """Return a verdict on the least cost with its `question`, and if it is valid its `bounds`."""
    asked = posed.original
    question = {
        "edges": asked.edges,
        "distance": asked.distance,
        "costs": posed.problem.digest,
        "min_weight": known(header.input).min_weight,
    }
    if verdict.status != "valid":
        return replace(verdict, question=question)
    flags = " ".join(_flags(header, asked.edges, asked.distance))
    reason = f"with {flags}, {verdict.reason}" if flags else verdict.reason
    bounds = certificate["certified"], certificate["cost"]
    return replace(verdict, reason=reason, question=question, bounds=bounds)


def verdict_json(verdict: Verdict, header: Header) -> str:
    """Return what `verify --format json` prints."""
    names = "certified", "cost" if "costs" in known(verdict.question) else "upper"
    bounds = verdict.bounds and dict(zip(names, verdict.bounds, strict=True))
    answer = {
        "schema": SCHEMA,
        "status": verdict.status,
        "reason": verdict.reason,
        "question": verdict.question,
        "bounds": bounds,
        "colorable": verdict.colorable,
    }
    return json_lines(answer | to_json(header))
