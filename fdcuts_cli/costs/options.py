"""Turns the flags of `assign` into the problem of costs on each of its graphs."""

from dataclasses import dataclass
from pathlib import Path

from fdcuts_cli.checker.costs.problem import least_sum_problem
from fdcuts_cli.chromatic.problems.options import ProblemOptions
from fdcuts_cli.costs.posed import PosedCosts
from fdcuts_cli.inputs.read import Notify, Reading, ReadOptions
from fdcuts_cli.support.errors import InputError


@dataclass(frozen=True)
class CostOptions:
    """The flags that pose a problem of costs. `given` is set if any is one that `bound` lacks."""

    problem_options: ProblemOptions
    given: bool = False

    @classmethod
    def of(
        cls,
        *,
        palette: object = None,
        colors: object = None,
        costs: object = None,
        minimize: object = None,
        keep: object = None,
        change_cost: object = None,
        sizes: object = None,
        balance: object = False,
        decimal_mark: object = None,
        problem_options: ProblemOptions | None = None,
        notify: Notify = lambda _: None,
        **choices: object,
    ) -> "CostOptions":
        """Check a user's choices, and read the tables: files, DataFrames or dicts.

        `colors` is by default that of `problem_options`. `choices` are `palette_columns`,
        `palette_sheet`, and the same for `costs`, `keep` and `sizes`.
        """
        problem_options = problem_options or ProblemOptions()
        others = palette, colors, problem_options.colors, costs, keep, change_cost, sizes
        if balance or problem_options.allowed or any(other is not None for other in others):
            raise InputError("only the least sum can be posed so far")
        return cls(problem_options, minimize is not None)

    @property
    def files(self) -> dict[str, Path]:
        """The files that were read, by flag. A new colouring may replace that of --keep."""
        return {}

    def reading(self, options: ReadOptions) -> ReadOptions:
        """Return the read options, set to keep what the problem needs of a graph's file."""
        return self.problem_options.reading(options)

    def pose(self, read: Reading) -> PosedCosts:
        """Return the problem that the options pose on this graph."""
        original = self.problem_options.problem_of(read)
        problem = least_sum_problem(original.conflicts(read.graph))
        said = ("Colour k costs k, and there are as many colours as are needed.",)
        sources = {"sum": problem.cost}
        return PosedCosts(problem, read.graph, original, sources, said, any_colors=True)
