import subprocess
import sys

import pytest

from fdcuts_cli.algorithms.coloring.best import BestColoring
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.graphs.graph import Graph

PATH = Graph.from_edges(3, [(0, 1), (1, 2)])


def test_only_fewer_colors_are_kept():
    best = BestColoring(PATH)
    best.offer([7, 3, 7], "first")
    best.offer([0, 1, 0], "second")
    assert (best.size, best.classes.tolist(), best.method) == (2, [1, 0, 1], "first")


def test_an_improper_coloring_is_refused():
    with pytest.raises(AssertionError, match="not proper"):
        BestColoring(PATH).offer([0, 0, 1], "a search")


def test_the_incumbent_sees_a_later_coloring():
    coloring = BestColoring(PATH)
    best = Incumbent(PATH, coloring, rounded=True)
    assert not best.closed
    coloring.offer_greedy()
    assert best.closed


def test_the_weighted_cuts_load_no_coloring_search():
    modules = "fdcuts_cli.relaxation.cuts.weighted, fdcuts_cli.algorithms.stable.weighted"
    code = f"import sys, {modules}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "fdcuts_cli.algorithms.stable.weighted" in loaded
    assert "fdcuts_cli.algorithms.coloring.tabu" not in loaded
