from fdcuts_cli.experiments.bound.experiment import Bound, BoundOptions
from fdcuts_cli.experiments.campaign import Instance, run_alone
from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.workers.executors import InlineExecutor


def test_a_search_is_killed_as_soon_after_a_long_limit_as_after_a_short_one():
    class Noting(InlineExecutor):
        def submit(self, task, limits, listener=None):
            graces.append(limits.seconds - task.options.time_limit)
            return super().submit(task, limits, listener)

    graces = []
    for limit in 1, 3600:
        run_alone(Instance("g", queen(5, 5)), Bound(BoundOptions(limit)), Noting())
    assert len(graces) == 2 and all(0 < grace < 0.5 for grace in graces)
