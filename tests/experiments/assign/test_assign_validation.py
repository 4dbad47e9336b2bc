import math
from dataclasses import replace
from functools import cache

import pytest

from fdcuts_cli.costs.options import CostOptions
from fdcuts_cli.costs.state import CostBounds
from fdcuts_cli.experiments.assign.answer import answered, with_bounds
from fdcuts_cli.experiments.assign.experiment import Assign, AssignOptions
from fdcuts_cli.experiments.campaign import run_alone
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Job, Result
from fdcuts_cli.experiments.validation import admit
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.read import Reading
from fdcuts_cli.records.cost_proof import CostProof
from fdcuts_cli.workers.executors import InlineExecutor

WRONG = [
    ({"digest": "0"}, "another problem"),
    ({"proof": None}, "incomplete"),
    ({"coloring": [0, 0, 1, 0]}, "one colour"),
    ({"coloring": [0, 2**70, 1, 0]}, "does not give each"),
    ({"coloring": [1, 2, 0, 1]}, "costs 8, not 7"),
    ({"lower": 8}, "out of order"),
    ({"lower": 3}, "out of order"),
    ({"lower": None, "cost": None, "coloring": None}, "out of order"),
    ({"certified": 3.5}, "no multiple"),
    ({"certified": math.nan}, "no multiple"),
    ({"certified": 3, "lower": 3}, "called optimal"),
    ({"status": "infeasible"}, "called infeasible"),
    ({"feasible": False}, "does not follow"),
    ({"loads": [1, 2]}, "does not follow"),
    ({"color_names": ["2", "1"]}, "does not follow"),
    ({"proof": CostProof()}, "proof is rejected"),
]


@cache
def solved():
    read = Reading(Graph.from_edges(4, [(0, 1), (0, 2), (1, 2), (2, 3)]), "", ())
    paw, assign = Instance.of("paw", read, CostOptions.of().pose(read)), Assign(AssignOptions())
    return Job(0, paw, assign), run_alone(paw, assign, InlineExecutor())


@pytest.mark.parametrize(("change", "reason"), WRONG)
def test_a_wrong_row_becomes_an_error_with_no_answer(change, reason):
    job, run = solved()
    assert (run.status, run.cost, run.certified) == ("optimal", 7, 7)
    refused = admit(job, Result(0, 0, replace(run, **change))).run
    assert (refused.status, refused.cost, refused.certified) == ("error", None, None)
    assert reason in refused.note


def test_the_checker_sees_a_stored_proof_and_not_each_one_on_the_way():
    job, run = solved()
    run = replace(run, status="interrupted", proof=CostProof())
    assert admit(job, Result(0, 0, run, final=False)).run == run
    assert "proof is rejected" in admit(job, Result(0, 0, run, stored=True)).run.note


def test_a_solvers_word_does_not_make_a_problem_infeasible():
    job, run = solved()
    posed = job.instance.costs
    bounds = replace(CostBounds.trivial(posed.problem), lower=posed.problem.impossible)
    run = answered(with_bounds(replace(run, status="time-limit"), bounds, posed.problem), posed)
    run = admit(job, Result(0, 0, run)).run
    assert (run.status, run.feasible, run.certified) == ("time-limit", None, 4)
    assert "no certificate" in run.note
