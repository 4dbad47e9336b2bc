"""A row's result does not depend on the rows before it. The searches run on a fake clock."""

from itertools import product
from types import SimpleNamespace

import pytest

from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.cuts.families import FAMILIES, Family
from fdcuts_cli.relaxation.structures import searches
from fdcuts_cli.relaxation.structures.structure import group_by_shape
from fdcuts_cli.support import deadline
from fdcuts_cli.workers.executors import InlineExecutor

K9 = Graph.from_edges(9, list(product(range(9), repeat=2)))


@pytest.fixture
def started(monkeypatch):
    """Families whose clique gains a vertex each second. Lists the searches that were run."""
    clock, names = SimpleNamespace(now=0.0), []
    clock.monotonic = clock.perf_counter = lambda: clock.now
    monkeypatch.setattr(deadline, "time", clock)
    monkeypatch.setattr(searches, "time", clock)

    def register(name, goal, share=1.0):
        def search(end):
            names.append(name)
            size = 1
            while size < goal and not end.expired:
                clock.now, size = clock.now + 1, size + 1
            return [ProvedWeighting.uniform("clique", range(size), 1)], size == goal

        def find(shared):
            return group_by_shape(shared.get(name, search, share=share))

        monkeypatch.setitem(FAMILIES, name, Family(name, "finite-domain", find))

    register("quick", 4)
    register("slow", 9)
    register("modest", 5, share=0.5)
    return names


def bench(*cuts, reduce=True):
    rows = {}
    configs = [Config(cuts=name, solver="highs") for name in cuts]
    experiment = Bench(configs, Options(reduce=reduce, time_limit=10))
    experiment.run(
        Instance("k9", K9),
        range(len(cuts)),
        InlineExecutor(),
        lambda at, run, _: rows.update({at: run}),
    )
    fields = "bound", "status", "search_complete", "searches", "rows"
    return [{name: getattr(rows[i], name) for name in fields} for i in range(len(cuts))]


def test_every_row_is_what_it_is_alone(started):
    cuts = "quick", "slow", "modest", "quick+slow", "slow+quick", "quick+modest"
    alone = {name: bench(name)[0] for name in cuts}
    assert [alone[name]["bound"] for name in ("slow", "quick+slow")] == [9, 8]
    assert bench("slow+modest")[0]["searches"]["modest"] == 1  # half of what is left
    for pair in product(cuts, repeat=2):
        assert bench(*pair) == [alone[name] for name in pair], pair


def test_a_complete_search_is_shared_past_a_row_that_had_no_time_for_it(started):
    bench("slow", "quick+slow", "slow", "quick")
    assert started == ["slow", "quick", "slow"]


def test_the_lp_is_built_from_the_row_s_own_partial_search(started):
    (row,) = bench("slow+modest", reduce=False)
    assert (started, row["search_complete"]) == (["slow", "modest"], False)
