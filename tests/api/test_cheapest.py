import itertools
import json
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest

from fdcuts_cli import InputError, cheapest_coloring, chromatic_bounds, verify_certificate

COLORS = ("red", 7, "blue")
OPTIONS = ("prices", "costs", "sum", "keep", "limits", "balance", "allowed")


def things_of(rng):
    """A small graph, the keywords that say what is coloured, and the graph of what must differ."""
    graph = nx.gnm_random_graph(5, rng.randint(2, 5), seed=rng)
    return rng.choice(
        [
            (graph, {}, graph),
            (graph, {}, graph),
            (graph, {"edges": True}, nx.line_graph(graph)),
            (graph, {"distance": 2}, nx.power(graph, 2)),
        ]
    )


def keywords_for(rng, chosen, things):
    palette = {color: {} for color in COLORS}
    keywords = {"palette": palette, "balance": "balance" in chosen}
    for row in palette.values():
        if "prices" in chosen:
            row["cost"] = rng.randint(-5, 30) / 10
        if "limits" in chosen:
            row |= {"minimum": rng.randint(0, 2) / 2, "capacity": rng.randint(5, 12) / 2}
    if "limits" in chosen:
        keywords["sizes"] = {v: rng.randint(1, 6) / 2 for v in things}
    if "costs" in chosen:
        prices = ["no", -1, 0.1, 0.25, 2, 3]
        keywords["costs"] = {v: {rng.choice(COLORS): rng.choice(prices)} for v in things}
    if "sum" in chosen:
        keywords["minimize"] = "sum"
    if "keep" in chosen:
        keywords |= {"keep": {v: rng.choice(COLORS) for v in things[1:]}, "change_cost": 1.5}
    if "allowed" in chosen:
        keywords["allowed"] = {things[0]: rng.sample(COLORS, rng.randint(1, 2))}
    return keywords


def cost_of(coloring, conflicts, keywords):
    """What the keywords say that a colouring costs, or None if it breaks one of their rules."""
    palette, counts = keywords["palette"], Counter(coloring.values())
    numbers = [counts[color] for color in COLORS]
    if any(coloring[u] == coloring[v] for u, v in conflicts.edges):
        return None
    if keywords["balance"] and max(numbers) - min(numbers) > 1:
        return None
    for color, row in palette.items() if "sizes" in keywords else ():
        load = sum(size for v, size in keywords["sizes"].items() if coloring[v] == color)
        if not row["minimum"] <= load <= row["capacity"]:
            return None
    amounts = []
    for v, color in coloring.items():
        wish = keywords.get("costs", {}).get(v, {}).get(color, 0)
        if wish == "no" or color not in keywords.get("allowed", {}).get(v, COLORS):
            return None
        amounts += [wish, palette[color].get("cost", 0)]
        amounts += [COLORS.index(color) + 1] * ("minimize" in keywords)
        amounts += [1.5] * (keywords.get("keep", {}).get(v, color) != color)
    return sum(Fraction(str(amount)) for amount in amounts)


@pytest.mark.filterwarnings("ignore:.*every colouring costs 0")
def test_every_combination_of_options_gives_the_optimum_and_its_proof():
    answers = Counter()
    for seed, on in enumerate(itertools.product([0, 1], repeat=len(OPTIONS))):
        rng = random.Random(seed)
        graph, shape, conflicts = things_of(rng)
        things = sorted(conflicts)
        keywords = keywords_for(rng, set(itertools.compress(OPTIONS, on)), things) | shape
        every = itertools.product(COLORS, repeat=len(things))
        costs = (cost_of(dict(zip(things, c, strict=True)), conflicts, keywords) for c in every)
        least = min((cost for cost in costs if cost is not None), default=None)

        result = cheapest_coloring(graph, seed=seed, **keywords)
        stated = None if least is None else float(least)
        assert (result.cost, result.lower, result.certified) == (stated,) * 3, seed
        assert result.feasible is (least is not None)
        if result.feasible:
            assert cost_of(result.coloring, conflicts, keywords) == least
            assert sum(Fraction(str(cost)) for cost in result.cost_by_source.values()) == least
            now, kept = result.coloring, keywords.get("keep", {})
            assert result.moves == {v: (k, now[v]) for v, k in kept.items() if k != now[v]}
        verdict = verify_certificate(graph, json.loads(json.dumps(result.certificate)), **keywords)
        assert (verdict.status, verdict.bounds) == ("valid", (stated, stated)), seed
        answers[result.status] += 1
    assert set(answers) == {"optimal", "infeasible"}


def test_data_frames_and_a_cause():
    enrolled = pd.DataFrame({"student": [1, 1, 2, 2], "course": ["Art", "Law", "Law", "Music"]})
    palette = pd.DataFrame({"color": ["am", "pm"], "cost": [0, 2], "capacity": [2, 2]})
    keywords = {"input_format": "groups", "sizes": "groups"}
    result = cheapest_coloring(enrolled, palette=palette, **keywords)
    assert result.coloring == {"Art": "am", "Law": "pm", "Music": "am"}
    assert (result.cost, result.loads) == (2, {"am": 2, "pm": 2})
    result = cheapest_coloring(enrolled, palette=palette.assign(capacity=[2, 1]), **keywords)
    assert (result.feasible, result.coloring) == (False, {})
    assert result.cause == "The colours hold 3 in all, and the vertices need 4."


def test_a_certificate_holds_only_for_its_own_keywords():
    graph = nx.cycle_graph(5)
    certificate = cheapest_coloring(graph, colors=3, minimize="sum").certificate
    assert verify_certificate(graph, certificate, colors=3, minimize="sum").bounds == (9, 9)
    assert verify_certificate(graph, certificate, colors=4, minimize="sum").status == "rejected"
    on_colors = chromatic_bounds(graph).certificate
    assert verify_certificate(graph, on_colors, balance=False, costs=None).status == "valid"
    with pytest.raises(InputError, match="says nothing of costs"):
        verify_certificate(graph, on_colors, minimize="sum")
    with pytest.raises(TypeError, match="pallete"):
        cheapest_coloring(graph, pallete=["a"])
