"""Checks a certificate of either kind for `verify`, and explains the verdict."""

from contextlib import suppress
from dataclasses import dataclass

from fdcuts_cli.checker import verify as checker
from fdcuts_cli.checker.costs.verify import OTHER_COSTS, verify_costs
from fdcuts_cli.checker.derived.problem import PLAIN
from fdcuts_cli.chromatic.problems.options import ProblemOptions
from fdcuts_cli.costs.options import CostOptions
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.inputs.read import Notify, Reading
from fdcuts_cli.records.certificate import Certificate, Claims, check_certificate, is_about_costs
from fdcuts_cli.records.codec import Json, Malformed, from_json
from fdcuts_cli.records.cost_certificate import CostIdentity, check_cost_certificate
from fdcuts_cli.report.assign_text import as_posed
from fdcuts_cli.report.causes import cause_of
from fdcuts_cli.report.inputs import LONGEST_WARNING, not_read
from fdcuts_cli.report.questions import with_costs, with_question
from fdcuts_cli.report.reasons import described, explained, flags_for
from fdcuts_cli.report.table import wrapped


@dataclass(frozen=True)
class Checked:
    """A verdict on an instance, with lines on the `problem` that was posed and on the proof."""

    verdict: checker.Verdict
    instance: Instance
    problem: list[str]
    argument: list[str]


def check_kind(document: object, where: object, with_costs: bool) -> Json:
    """Return a certificate of either kind. If costs were given, it must be about costs."""
    about_costs = with_costs or is_about_costs(document)
    return (check_cost_certificate if about_costs else check_certificate)(document, where)


def on_colors(
    name: str, read: Reading, options: CostOptions, document: Json, seconds: float, tell: Notify
) -> Checked:
    """Check a certificate on χ."""
    asked = options.problem_options
    posed = asked.problem_of(read)
    # With no flag to say otherwise, a plain certificate may be about a file that has f lines.
    without_lists = bool(read.lists) and "problem" not in document and asked == ProblemOptions()
    instance = Instance.of(name, read, PLAIN if without_lists else posed)
    problem = instance.problem
    verdict = checker.verify(read.graph, document, seconds, tell, problem.original)
    verdict = with_question(verdict, instance.header(), problem)
    facts, argument = described(problem) + not_read(asked.unread, "--allowed"), []
    if without_lists:
        facts.append("The certificate is about the plain graph: it says nothing of the f lines.")
    if verdict.reason == checker.ANOTHER_PROBLEM:
        facts += wrapped(f"the certificate needs {flags_for(from_json(Claims, document).problem)}")
    if verdict.colorable is False or not problem.derived.closed:
        lead = "In the derived graph: " * bool(problem.identity and verdict.explanation)
        argument += wrapped(lead + verdict.explanation)
    if verdict.status == "valid":
        with suppress(Malformed):  # in a field that the checker has no need of
            proved = from_json(Certificate, document)
            argument += explained(problem, proved.proof, proved.certified, proved.upper)
    return Checked(verdict, instance, facts, argument)


def on_costs(
    name: str, read: Reading, options: CostOptions, document: Json, seconds: float, tell: Notify
) -> Checked:
    """Check a certificate of the least cost, for the costs that the user's own files give."""
    posed = options.pose(read)
    instance = Instance.of(name, read, posed)
    verdict = verify_costs(posed.problem, document, seconds, tell)
    verdict = with_costs(verdict, instance.header(), posed, document)
    facts = as_posed(posed)
    if verdict.reason in (OTHER_COSTS, checker.ANOTHER_GRAPH):
        with suppress(Malformed):
            stated = from_json(CostIdentity, document.get("problem")).flags
            facts += _what_to_give(stated, " ".join(posed.flags), verdict.reason == OTHER_COSTS)
    cause = cause_of(posed) if verdict.colorable is False else []
    return Checked(verdict, instance, facts, cause or wrapped(verdict.explanation))


def _what_to_give(stated: str, given: str, same_graph: bool) -> list[str]:
    if stated == given:
        return wrapped("give the same tables as for `assign`, as they were then" * same_graph)
    flags = stated[:LONGEST_WARNING] or "no flags for colours, costs or limits"
    return wrapped(f"the certificate says that it was made with {flags}; give the same here")
