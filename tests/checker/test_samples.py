"""Each field of each stored sample is deleted, and replaced by values of other types."""

import json
import re

import networkx as nx
import pytest
from oracles import SAMPLES
from proofs import joined, said

from fdcuts_cli.checker.derived.problem import Problem
from fdcuts_cli.graphs.generators import generate_named
from fdcuts_cli.graphs.graph import Graph

GRAPHS = {
    "v1-mycielski": generate_named("myciel4"),
    "v1-weighting": generate_named("myciel4"),
    "v2-clauses": generate_named("2-Insertions_3"),
    "v2-listing": generate_named("queen9_9"),
    "v2-tower": generate_named("1-Insertions_4"),
    "v3-edges": Graph.from_edges(10, list(nx.petersen_graph().edges)),
    "v3-join": joined(myciel := Graph.from_networkx(nx.mycielski_graph(4)), myciel),
}
NOT_PROOF = ("format", "version", "input", "problem")
"""The first two are checked as the file is read, nothing rests on the third, and the last is only
compared with the user's problem."""


def fields(holder, path=""):
    """Each field as its holder, its key and its path. A list of numbers counts as one field."""
    for key in list(holder) if isinstance(holder, dict) else range(len(holder)):
        value = holder[key]
        name = f"{path}[{key}]" if isinstance(key, int) else f"{path}.{key}".lstrip(".")
        if name not in NOT_PROOF and not (isinstance(key, int) and isinstance(value, int)):
            yield holder, key, name
            if isinstance(value, dict | list):
                yield from fields(value, name)


def sample(name):
    certificate = json.loads((SAMPLES / f"certificate-{name}.json").read_text())
    problem = Problem(edges="problem" in certificate)

    def verdict():
        return re.sub(
            r"in part \d of the join, ", "", said(GRAPHS[name], certificate, problem=problem)
        )

    return certificate, verdict


def test_every_sample_is_walked():
    stored = {path.stem for path in SAMPLES.glob("certificate-*.json")}
    assert stored == {f"certificate-{name}" for name in GRAPHS}


@pytest.mark.parametrize("name", GRAPHS)
def test_a_field_of_another_type_is_named(name):
    certificate, verdict = sample(name)
    for holder, key, path in fields(certificate):
        true = holder[key]
        for wrong in None, 7, "text", [None], {"key": 1}:
            if type(wrong) is not type(true) and (key != "overlap" or wrong not in (None, 7)):
                holder[key] = wrong
                start = f"rejected: the field '{path}' is malformed: it must be "
                assert verdict().startswith(start)
        holder[key] = true


@pytest.mark.parametrize("name", GRAPHS)
def test_a_missing_field_is_named(name):
    certificate, verdict = sample(name)
    optional = "overlap", "tower", "listing", "clauses", "full", "join"
    for holder, key, path in fields(certificate):
        if isinstance(key, str) and key not in optional:
            true = holder.pop(key)
            assert verdict() == f"rejected: the field '{path}' is missing"
            holder[key] = true
