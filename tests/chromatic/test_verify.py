import json

import numpy as np
import pytest
from oracles import SAMPLES, heaviest_stable_set, random_graph
from proofs import honest

from fdcuts_cli.checker.verify import verify
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.generators import mycielski


def sample(name):
    return json.loads((SAMPLES / f"certificate-v1-{name}.json").read_text())


@pytest.mark.parametrize("name", ["weighting", "mycielski"])
def test_format_version_1_still_opens(fdcuts, name):
    assert fdcuts("verify myciel4", SAMPLES / f"certificate-v1-{name}.json").stdout[:6] == "valid:"


@pytest.mark.parametrize("seed", range(30))
def test_the_true_capacity_passes_and_one_less_fails(seed):
    graph = random_graph(seed, 3, 30) if seed % 3 else random_graph(seed, 62, 130, 0.75)
    weights = np.random.default_rng(seed).integers(2, [3, 9, 10**9, 50][seed % 4], graph.n).tolist()
    capacity = heaviest_stable_set(graph, dict(enumerate(weights)))
    assert verify(graph, honest(graph, weights, capacity), 60).status == "valid"
    verdict = verify(graph, honest(graph, weights, capacity - 1), 60)
    assert (verdict.status, "the capacity" in verdict.reason) == ("rejected", True)


@pytest.mark.parametrize(
    ("name", "path", "change", "reason"),
    [
        ("weighting", ["weighting", "weights", 0], lambda w: w + 1, "weights sum to"),
        ("weighting", ["weighting", "weights", 0], lambda w: -w, "whole numbers"),
        ("weighting", ["weighting", "weights", 0], float, "whole numbers"),
        ("weighting", ["weighting", "weights", 0], lambda w: 2**63, "whole numbers"),
        ("weighting", ["weighting", "capacity"], lambda r: r - 1, "capacity"),
        ("weighting", ["weighting", "capacity"], lambda r: r + 1, "capacity"),
        ("weighting", ["weighting", "capacity"], lambda r: 0, "capacity"),
        ("weighting", ["weighting", "vertices"], lambda v: [v[1], *v[1:]], "one weight"),
        ("weighting", ["weighting", "overlap"], lambda _: 1, "cycle"),
        ("weighting", ["weighting"], lambda _: None, "malformed"),
        ("weighting", ["certified"], lambda k: k + 1, "the claim is 5"),
        ("weighting", ["upper"], lambda k: k - 1, "uses 5 colours"),
        ("weighting", ["coloring"], lambda c: [c[1], *c[1:]], "one colour"),
        ("weighting", ["coloring"], lambda c: c[:-1], "entries"),
        ("weighting", ["graph", "checksum"], lambda _: "0", "another graph"),
        ("mycielski", ["mycielski", 0, "shadows"], lambda s: s[1:], "one shadow each"),
        (
            "mycielski",
            ["mycielski", 0],
            lambda e: {**e, "apex": e["shadows"][0][1]},
            "missing edge",
        ),
        ("mycielski", ["mycielski"], lambda steps: [*steps, steps[-1]], "Mycielski step"),
    ],
)
def test_alterations_are_rejected_with_the_reason(name, path, change, reason):
    certificate = holder = sample(name)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = change(holder[path[-1]])
    verdict = verify(mycielski(4), certificate, 60)
    assert verdict.status == "rejected"
    assert reason in verdict.reason


def test_undecided_at_the_time_limit():
    graph = gnp(1000, 0.5)
    assert verify(graph, honest(graph, [1] * 1000, 17), 0.01).status == "undecided"
