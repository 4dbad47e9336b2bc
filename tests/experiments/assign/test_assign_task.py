import io
import pickle
import queue
from types import SimpleNamespace

import numpy as np

from fdcuts_cli.checker.costs.problem import least_sum_problem
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.experiments.assign import task
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.cost_proof import CostProof, Structure
from fdcuts_cli.workers.child import Link, frames
from fdcuts_cli.workers.worker import Limits, _watch

STAR = least_sum_problem(Graph.from_edges(4, [(0, 1), (0, 2), (0, 3)]))
LARGE = CostProof(structures=[Structure(vertices=list(range(50_000)))])


def improve(state):
    state.offer_proof(5, LARGE, "a large proof")
    for coloring in [0, 1, 1, 1], [1, 0, 0, 0]:
        state.offer_coloring(np.array(coloring), "a search")
    return state


def test_an_unchanged_proof_is_sent_once_and_outlives_the_worker(monkeypatch):
    def search(problem, deadline, seed, tell, *_):
        return improve(CostState(problem, tell=tell)).bounds, True

    monkeypatch.setattr(task, "find_cheapest", search)
    task.AssignTask(STAR, task.AssignOptions())(Link(pipe := io.BytesIO()))
    assert len(pipe.getvalue()) < 1.2 * len(pickle.dumps(LARGE))
    inbox, heard = queue.SimpleQueue(), []
    for frame in frames(io.BytesIO(pipe.getvalue())):
        inbox.put(pickle.loads(frame))
    inbox.put(("memory", "ran out of memory", 0.0))
    outcome = _watch(SimpleNamespace(inbox=inbox), Limits(), heard.append)
    assert [(s.bounds.upper, s.bounds.proof) for s in heard[1:]] == [(7, LARGE), (5, LARGE)]
    assert outcome.value is heard[-1]


def test_threads_share_the_proof_and_the_coloring():
    search, state = task.AssignTask(STAR, task.AssignOptions()), improve(CostState(STAR))
    assert search.news(state)[1] is search.news(state)[1]
    search.adopt(other := CostState(STAR), pickle.loads(pickle.dumps(search.news(state))))
    assert (other.bounds.proof, other.bounds.certified, other.bounds.upper) == (LARGE, 5, 5)
