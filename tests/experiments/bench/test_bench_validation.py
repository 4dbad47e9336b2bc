import math
from dataclasses import replace
from functools import cache

import pytest

from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.campaign import run_alone
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Job, Result
from fdcuts_cli.experiments.validation import admit
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.runs import Optimum
from fdcuts_cli.workers.executors import InlineExecutor

CYCLE = Instance("C5", Graph.from_edges(5, [(v, (v + 1) % 5) for v in range(5)]))
OPTIONS = {
    "lp": Options(),
    "sum": Options(minimize="sum"),
    "least sum": Options(integer=True, minimize="sum"),
    "integer": Options(integer=True, colors="auto"),
}
WRONG = [
    ("lp", {"cuts": "lifted"}, "another configuration"),
    ("lp", {"minimize": "sum"}, "another program"),
    ("lp", {"integer": True}, "another program"),
    ("lp", {"status": "error"}, "still has a bound"),
    ("lp", {"colors": None}, "incomplete"),
    ("lp", {"bound": math.nan}, "its bound is nan"),
    ("lp", {"bound": -0.5, "colors": 0}, "its bound is -0.5"),
    ("lp", {"bound": 2.5, "colors": 2}, "does not round up"),
    ("lp", {"bound": 1.5, "colors": 3}, "does not round up"),
    ("lp", {"bound": 3.5, "colors": 4}, "a colouring reaches 3"),
    ("lp", {"optimum": Optimum(lower=1, upper=1, lower_by="")}, "a colouring reaches 1"),
    ("lp", {"optimum": Optimum(lower=4, upper=3, lower_by="")}, "out of order"),
    ("sum", {"bound": 10.5, "whole_bound": 11}, "a colouring reaches 10"),
    ("least sum", {"coloring": [0, 1, 0, 1]}, "does not give 5 vertices"),
    ("least sum", {"coloring": [0, 1, 0, 1, -1]}, "does not give 5 vertices"),
    ("least sum", {"coloring": [0, 1, 1, 0, 2]}, "not proper"),
    ("least sum", {"coloring": [0, 1, 0, 1, 3]}, "another sum"),
    ("integer", {"incumbent": 4}, "called optimal"),
    ("integer", {"incumbent": 2, "status": "time-limit"}, "a colouring reaches 2"),
]


@cache
def solved(name):
    bench = Bench([Config("edge", "none", "highs")], OPTIONS[name])
    return Job(0, CYCLE, bench), run_alone(CYCLE, bench, InlineExecutor())


def test_a_least_sum_comes_with_its_coloring():
    assert sorted(solved("least sum")[1].coloring) == [0, 0, 1, 1, 2]


@pytest.mark.parametrize(("name", "change", "reason"), WRONG)
def test_a_wrong_row_becomes_an_error_with_no_bound(name, change, reason):
    job, run = solved(name)
    assert run.status == "optimal"
    refused = admit(job, Result(0, 0, replace(run, **change))).run
    assert (refused.status, refused.bound) == ("error", None)
    assert reason in refused.note
