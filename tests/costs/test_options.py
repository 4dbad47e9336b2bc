"""From the flags of `assign` to its problem."""

import itertools
import random
import re
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest
from posed_costs import Poser, costs_of

from fdcuts_cli.support.errors import InputError


@pytest.fixture
def pose(tmp_path):
    return Poser(tmp_path)


OPTIONS = "palette", "costs", "minimize", "keep", "sizes", "balance", "allowed", "edges"


def table(rng, header, rows, shuffle=True):
    """Return rows as a DataFrame, or as text with commas, tabs or decimal commas."""
    rows = rng.sample(rows, len(rows)) if shuffle else rows
    rows = [[float(c) if isinstance(c, Fraction) else c for c in row] for row in rows]
    if (mark := rng.choice([",", ",", "\t", ";", ";", None])) is None:
        return pd.DataFrame(rows, columns=header)
    lines = (mark.join("" if c is None else str(c) for c in row) for row in [header, *rows])
    text = "\n".join(lines)
    return text.replace(".", ",") if mark == ";" else text


def random_case(seed, form, on):
    """Return a graph, its flags, and the costs and limits that they stand for.

    The `seed` fixes the problem, and `form` the shape of its tables and the order of their rows.
    """
    rng, edges = random.Random(seed), "edges" in on
    graph = nx.gnm_random_graph(5, 6, seed)
    graph = nx.relabel_nodes(graph, rng.choice([lambda v: v + 1, "v{}".format]))
    things = sorted(graph.edges) if edges else [(v,) for v in graph]
    names = ["source", "target"] if edges else ["vertex"]
    colors = rng.choice([[3, 1, 2], ["Tue", "Mon", "Wed"]]) if "palette" in on else [1, 2, 3]
    cost = {pair: Fraction(0) for pair in itertools.product(things, colors)}
    flags, forbidden, limits, closed = {"edges": edges, "colors": 3}, set(), [], []

    def amount(least):
        return Fraction(rng.randint(least, 30), rng.choice([1, 4, 10]))

    def key(thing):
        return thing if edges else thing[0]

    sizes = {thing: amount(0) if "sizes" in on else 1 for thing in things}
    if "sizes" in on:
        rows = table(form, [*names, "size"], [[*t, size] for t, size in sizes.items()])
        flags["sizes"] = form.choice([rows, {key(t): size for t, size in sizes.items()}])
    if "palette" in on:
        total, closed = sum(sizes.values()), colors[2:] * rng.randint(0, 1)
        prices, seats, least = [amount(-9) for _ in colors], amount(1), min(amount(1), total)
        rows = [[colors[0], prices[0], seats, None], [colors[1], prices[1], None, least]]
        rows.append([colors[2], "no" if closed else prices[2], None, None])
        header = ["color", "cost", "capacity", "minimum"]
        mapping = {color: dict(zip(header[1:], row, strict=True)) for color, *row in rows}
        flags |= {
            "colors": None,
            "palette": form.choice([table(form, header, rows, False), mapping]),
        }
        cost = {(t, c): prices[colors.index(c)] for t, c in cost}
        forbidden |= set(itertools.product(things, closed))
        limits.append([[*sizes.values()], [0, least, 0], [min(seats, total), total, total]])
    if "costs" in on:
        given = {p: rng.choice([amount(-9), amount(0), "no"]) for p in rng.sample([*cost], 8)}
        rows = table(form, [*names, "color", "cost"], [[*t, c, x] for (t, c), x in given.items()])
        grid = [[*t, *(given.get((t, c)) for c in colors)] for t in things]
        mapping = {(key(t), c): x for (t, c), x in given.items()}
        flags["costs"] = form.choice([rows, table(form, [*names, *colors], grid), mapping])
        forbidden |= {pair for pair, x in given.items() if x == "no"}
        cost |= {pair: cost[pair] + x for pair, x in given.items() if x != "no"}
    if "minimize" in on:
        flags["minimize"] = "sum"
        cost = {(t, c): x + colors.index(c) + 1 for (t, c), x in cost.items()}
    if "keep" in on:
        old = {t: rng.choice([*colors, 9]) for t in things[2:]} | {things[1]: colors[0]}
        old[(99, things[0][0])[: len(names)]] = colors[1]
        rows = table(form, [*names, "color"], [[*t, c] for t, c in old.items()])
        flags["keep"] = form.choice([rows, {key(t): c for t, c in old.items()}])
        flags["change_cost"] = change = amount(0)
        cost = {(t, c): x + change * (old.get(t, c) != c) for (t, c), x in cost.items()}
    if "allowed" in on:
        lists = {t: rng.sample(colors, rng.randint(1, 2)) for t in rng.sample(things, 2)}
        flags["allowed"] = {key(t): own for t, own in lists.items()}
        forbidden |= {(t, c) for t, own in lists.items() for c in colors if c not in own}
    if "balance" in on:
        flags["balance"], (low, left) = True, divmod(len(things), 3 - len(closed))
        ends = [[end * (c not in closed) for c in colors] for end in (low, low + bool(left))]
        limits.append([[1] * len(things), *ends])
    costs = [[None if (t, c) in forbidden else float(cost[t, c]) for c in colors] for t in things]
    return graph, flags, things, costs, limits


def test_every_combination_of_options_in_every_shape_gives_the_arrays_built_directly(pose):
    for seed, chosen in enumerate(itertools.product([False, True], repeat=len(OPTIONS))):
        on, digests = set(itertools.compress(OPTIONS, chosen)), set()
        for form in range(1 + (seed % 3 == 0)):
            graph, flags, things, costs, limits = random_case(
                seed, random.Random(2 * seed + form), on
            )
            posed = pose(graph, **flags)
            problem = posed.problem
            assert (posed.things(), costs_of(posed)) == (things, costs), flags
            units = [posed.seats.unit] * ("palette" in on) if posed.seats else []
            assert limits == [
                [[x * unit for x in part.tolist()] for part in limit]
                for limit, unit in zip(problem.limits, [*units, 1, 1], strict=False)
            ]
            assert (sum(posed.sources.values(), 0) * problem.allowed == problem.cost).all()
            assert problem.graph.m == len((nx.line_graph(graph) if "edges" in on else graph).edges)
            digests.add(problem.digest)
        assert len(digests) == 1


def test_with_no_colours_named_the_problem_is_the_least_sum(pose):
    posed = pose()
    assert posed.any_colors
    assert costs_of(posed) == [[1, 2, None], [1, 2, 3], [1, 2, None]]
    assert pose(minimize="sum").problem.digest == posed.problem.digest
    assert pose(distance=2).problem.graph.m == 3
    assert not pose.options(colors=3, edges=True).given
    assert pose.options(minimize="sum").given


def test_with_no_palette_the_colours_are_those_that_the_files_name(pose):
    flags = {"costs": {"Art": {10: 1, 9.0: 2}}, "keep": {"Bio": 2, "Old": 30, "Law": 9}}
    posed = pose(**flags, allowed="vertex,color\nLaw,02\nLaw,4\n")
    assert posed.color_values() == [2, "4", 9, 10, 30]
    assert costs_of(posed) == [[0, 0, 2, 1, 0], [0, 1, 1, 1, 1], [1, 1, None, None, None]]
    assert posed.flags == ("--costs", "--keep", "--allowed")


def test_f_lines_allow_colours_unless_the_graph_is_plain(pose):
    text = "p edge 2 1\ne 1 2\nf 1 2\nf 2 1 2\n"
    assert costs_of(pose(text, "dimacs")) == [[None, 2], [1, 2]]
    assert pose(text, "dimacs", plain=True).any_colors
    with pytest.raises(InputError, match="the f lines of the graph: there is no colour '2'"):
        pose(text, "dimacs", colors=1)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ({"balance": True}, "--balance needs colours"),
        ({"costs": {}}, "--costs names no colour"),
        ({"change_cost": 2}, "add --keep"),
        ({"keep": {"Art": 1}, "change_cost": "-1"}, "cannot be negative"),
        ({"palette": [1], "colors": 1}, "give one of them"),
        ({"minimize": "colors"}, "--minimize takes sum"),
        ({"decimal_mark": "comma"}, "--decimal-mark needs a table"),
        ({"costs_sheet": "A"}, "--costs-sheet needs a table for --costs"),
        ({"sizes": "groups", "edges": True}, "not of --edges"),
        ({"colors": 2, "allowed": "vertex,color\nArt,1\nArt,3\n"}, "line 3: there is no colour"),
        ({"colors": 10**12}, "over the limit of 10,000,000 pairs"),
        ({"colors": 10_001}, "over the limit of 10,000"),
        ({"palette": {1: {"cost": 4 * 10**14}}}, "can add up to over 15 digits"),
        ({"palette": {1: {"cost": 1e-9}, 2: {"cost": 1e14}}}, "written to 9 decimal places"),
        ({"palette": {1: {"capacity": 1}}, "sizes": {"Art": 9e14, "Law": 9e14}}, "the sizes"),
    ],
)
def test_flags_that_pose_no_problem_are_refused(pose, flags, words):
    with pytest.raises(InputError, match=re.escape(words)):
        pose(**flags)


@pytest.mark.parametrize("flags", [{}, {"colors": 1000}, {"keep": {v: v for v in range(1000)}}])
def test_too_many_pairs_are_refused(pose, flags, monkeypatch):
    monkeypatch.setattr("fdcuts_cli.costs.scaling.MAX_PAIRS", 1500)
    with pytest.raises(InputError, match="over the limit of 1,500 pairs"):
        pose(nx.path_graph(1000), **flags)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ({"colors": 5}, "--minimize sum makes the k-th colour cost k"),
        ({"colors": 2, "sizes": {"Art": 3}, "balance": True}, "--sizes changes nothing"),
        ({"allowed": "vertex,color,cost\nArt,1,5\n"}, "give them to --costs"),
    ],
)
def test_flags_with_no_effect_get_a_warning(pose, flags, words):
    pose(**flags)
    assert pose.told(words)


def test_a_cost_in_allowed_points_bound_to_assign(pose):
    base = pose.options(allowed="vertex,color,cost\nArt,1,5\n").problem_options
    base.allowed.lists_on(pose(colors=1).graph)
    assert pose.told("`fdcuts assign` takes them")


def test_the_files_and_the_description_name_what_was_given(pose):
    flags = {"palette": "color,cost,seats\nMon,2,9\nTue,no,\nWed,,\n", "keep": {"Art": "Wed"}}
    assert pose.options(**flags, sizes="groups").files == {"--palette": pose.folder / "palette.csv"}
    assert pose(**flags, balance=True).description == (
        "--palette gives 3 colours: Mon, Tue, Wed.",
        "It forbids 1 colour: Tue.",
        "The cost is the palette's cost of each colour taken, "
        "plus 1 for each move from the earlier colouring.",
        "The sizes total 3, with a limit on 1 of the colours.",
        "Each colour gets 1 or 2 of the vertices.",
    )
