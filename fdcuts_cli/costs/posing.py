"""Builds the problem of costs on one graph, from what the user's flags and tables want."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from fdcuts_cli.checker.costs.problem import CostProblem, Limit, least_sum_problem, useful_colors
from fdcuts_cli.checker.derived.problem import Problem
from fdcuts_cli.chromatic.problems.options import ProblemOptions
from fdcuts_cli.costs import scaling
from fdcuts_cli.costs.description import NO_COST, described
from fdcuts_cli.costs.keeping import kept_in
from fdcuts_cli.costs.posed import Kept, PosedCosts, Seats
from fdcuts_cli.costs.scaling import Amounts
from fdcuts_cli.inputs.allowed.color_names import listed
from fdcuts_cli.inputs.allowed.table import AllowedTable, spellings
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.costs.colors import color_key, in_order, unknown_color
from fdcuts_cli.inputs.costs.cost_table import Costs, CostTable
from fdcuts_cli.inputs.costs.earlier import read_earlier
from fdcuts_cli.inputs.costs.given import Given
from fdcuts_cli.inputs.costs.palette import Color, Palette
from fdcuts_cli.inputs.costs.sizes import read_sizes
from fdcuts_cli.inputs.read import Notify, Reading
from fdcuts_cli.inputs.tables.finder import Finder
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.errors import InputError


@dataclass(frozen=True)
class Wanted:
    """The user's flags once they are checked, and their tables before any graph is known."""

    base: ProblemOptions
    palette: Palette | None
    costs: CostTable | None
    least_sum: bool
    keep: Given | None
    change_cost: Fraction
    sizes: Given | None
    by_groups: bool
    balance: bool
    mark: str | None

    def flags(self) -> tuple[str, ...]:
        """Return the flags that pose this problem. That of a table stands without its file."""
        base, change = self.base, self.change_cost
        given = {
            "--palette": self.palette and not base.colors,
            f"--colors {base.colors}": base.colors,
            "--costs": self.costs,
            "--minimize sum": self.least_sum,
            "--keep": self.keep,
            f"--change-cost {float(change):.15g}": change != 1,
            "--sizes": self.sizes,
            "--sizes groups": self.by_groups,
            "--balance": self.balance,
            "--allowed": base.allowed is not None,
            "--edges": base.edges,
            f"--distance {base.distance}": base.distance > 1,
            "--plain": base.plain,
        }
        return tuple(name for name, value in given.items() if value)


def pose(wanted: Wanted, read: Reading, notify: Notify) -> PosedCosts:
    """Return the problem on a graph, and pass its tables' notes and warnings to `notify`."""
    base, graph, finder = wanted.base, read.graph, Finder(read.graph)
    n = graph.m if base.edges else graph.n
    scaling.check_pairs(n, len(wanted.palette.colors) if wanted.palette else 1)
    if isinstance(base.allowed, AllowedTable):
        base = replace(
            base, allowed=replace(base.allowed, costs="give them to --costs or --palette")
        )
    original = base.problem_of(read)
    costs = wanted.costs.costs_on(finder, wanted.mark) if wanted.costs else None
    earlier = read_earlier(wanted.keep, finder, base.edges) if wanted.keep else None
    sizes, sizes_unread = _sizes(wanted, read, finder, n, notify)
    tables = wanted.costs.given if wanted.costs else None, wanted.keep, wanted.sizes
    for given in filter(None, tables):
        given.file.tell(notify)
    listed_names = set[str]().union(*original.lists.values())
    named = {
        "--costs": costs.names if costs else (),
        "--keep": earlier.names if earlier else (),
        "the f lines" if base.allowed is None else "--allowed": [*map(color_key, listed_names)],
    }
    if not wanted.palette and not any(named.values()):
        return _least_sum(wanted, read, original)
    palette = wanted.palette or _named_palette(named, notify)
    scaling.check_pairs(n, len(palette.colors))
    allowed = _allowed(palette, n, original, base)
    kept = None
    if earlier and wanted.keep:
        others = {name for flag, names in named.items() if flag != "--keep" for name in names}
        kept = kept_in(earlier, palette, n, others, wanted.keep.file.where, notify)
    # With no flag at all, the problem is the least sum, also where a file's f lines name colours.
    bare = not (wanted.palette or costs or kept or wanted.balance or base.allowed is not None)
    sources = _sources(palette, costs, wanted.least_sum or bare, kept, wanted.change_cost, allowed)
    cost, parts, unit = scaling.scaled_costs(sources, allowed)
    seats, limits = _limits(palette, sizes, wanted.balance, n)
    problem = CostProblem(original.conflicts(graph), palette.names, cost, allowed, limits, unit)
    if not cost.any() and not limits:
        notify(f"warning: {NO_COST}")
    unread = {"--palette": palette.unread, "--allowed": base.unread, "--sizes": sizes_unread}
    unread |= {
        "--costs": costs.unread if costs else (),
        "--keep": earlier.unread if earlier else (),
    }
    values = base.allowed.values(listed_names) if base.allowed else {}
    own = {color_key(name): value for name, value in values.items()}
    own |= {**(earlier.own if earlier else {}), **(costs.own if costs else {}), **palette.own}
    posed = PosedCosts(
        problem,
        graph,
        original,
        parts,
        (),
        wanted.flags(),
        seats,
        wanted.balance,
        kept,
        {flag: names for flag, names in unread.items() if names},
        _own_values(palette, own),
    )
    return replace(posed, description=described(posed, palette, wanted.change_cost))


def _own_values(palette: Palette, own: Mapping[str, Hashable]) -> dict[str, Hashable]:
    return {name: own[color_key(name)] for name in palette.names if color_key(name) in own}


def _least_sum(wanted: Wanted, read: Reading, original: Problem) -> PosedCosts:
    """Return the problem that is left when nothing names a colour."""
    if wanted.balance or wanted.costs:
        cause = "--balance needs colours" if wanted.balance else "--costs names no colour"
        raise InputError(f"{cause}; give them with --colors K or --palette FILE")
    graph = original.conflicts(read.graph)
    scaling.check_pairs(graph.n, int(useful_colors(graph).max(initial=1)))
    problem = least_sum_problem(graph)
    own = {name: int(name) for name in problem.colors}
    posed = PosedCosts(problem, read.graph, original, {"sum": problem.cost}, (), wanted.flags())
    posed = replace(posed, own=own, any_colors=True)
    return replace(posed, description=described(posed, None, wanted.change_cost))


def _named_palette(named: Mapping[str, Iterable[str]], notify: Notify) -> Palette:
    """Return the colours that the other files name, and warn of any that may be a slip."""
    flags = " and ".join(flag for flag, names in named.items() if names)
    names = set[str]().union(*named.values())
    scaling.check_pairs(1, len(names))
    file, ordered = Context(flags), in_order(names)
    spellings(ordered, file)
    for name in ordered:
        if name in named["--costs"] and len(listed(name, names)) > 1:
            file.warnings.append(f"{name!r} is read as one colour, and not as a list")
    file.tell(notify)
    return Palette([*map(Color, ordered)], flags)


def _allowed(palette: Palette, n: int, original: Problem, base: ProblemOptions) -> Array:
    """Return the pairs that the palette and the lists of allowed colours leave."""
    places, allowed = palette.places(), np.ones((n, len(palette.colors)), bool)
    keys = {name: color_key(name) for name in sorted(set[str]().union(*original.lists.values()))}
    for name in (name for name, key in keys.items() if key not in places):
        problem = unknown_color(name, palette.names, palette.flag)
        if not isinstance(table := base.allowed, AllowedTable):
            raise InputError(f"{'allowed' if table else 'the f lines of the graph'}: {problem}")
        lines = (r.line for r in table.fields.rows if table.fields.values(r)[-1] == name)
        raise table.fields.file.error(problem, next(lines, None))
    for thing, names in original.lists.items():
        allowed[thing] = False
        allowed[thing, [places[keys[name]] for name in names]] = True
    allowed[:, [color.closed for color in palette.colors]] = False
    return allowed


def _sources(
    palette: Palette,
    costs: Costs | None,
    least_sum: bool,
    kept: Kept | None,
    change_cost: Fraction,
    allowed: Array,
) -> dict[str, Amounts]:
    """Return each source of costs, and take the pairs that --costs forbids out of `allowed`."""
    sources, each = {}, np.arange(len(palette.colors))[None]
    if any(color.cost for color in palette.colors):
        sources["palette"] = Amounts([color.cost for color in palette.colors], each)
    if costs:
        places = palette.places()
        colors = np.array([places[name] for name in costs.names], np.int64)[costs.colors]
        codes = np.full(allowed.shape, len(costs.values), np.int32)
        codes[costs.things, colors] = costs.codes
        values = [*costs.values, Fraction(0)]
        allowed &= np.array([value is not None for value in values])[codes]
        sources["costs"] = Amounts([value or Fraction(0) for value in values], codes)
    if least_sum:
        sources["sum"] = Amounts([Fraction(k + 1) for k in range(each.size)], each)
    if kept:
        moves = kept.colors[:, None] != each
        moves[kept.new] = False
        sources["changes"] = Amounts([Fraction(0), change_cost], moves.view(np.int8))
    return sources


def _sizes(
    wanted: Wanted, read: Reading, finder: Finder, n: int, notify: Notify
) -> tuple[Amounts | None, tuple[str, ...]]:
    """Return the sizes that the user gave, and the columns of their table that are not read."""
    if wanted.by_groups:
        if not read.group_counts:
            raise InputError(
                f"--sizes groups needs a file of groups, and this graph was read as {read.format}; "
                "give --input-format groups, or a table for --sizes"
            )
        counts, codes = np.unique(read.group_counts, return_inverse=True)
        return Amounts([*map(Fraction, counts.tolist())], codes), ()
    if wanted.sizes is None:
        return None, ()
    sizes, unread = read_sizes(wanted.sizes, finder, wanted.base.edges, wanted.mark)
    if len(sizes) < n:
        notify(
            f"warning: {wanted.sizes.file.where}: it gives no size to {n - len(sizes):,} of the "
            f"{n:,} {'edges' if wanted.base.edges else 'vertices'}, so each of those takes 1"
        )
    codes = np.full(n, len(sizes))
    codes[list(sizes)] = np.arange(len(sizes))
    return Amounts([*sizes.values(), Fraction(1)], codes), unread


def _limits(
    palette: Palette, sizes: Amounts | None, balance: bool, n: int
) -> tuple[Seats | None, tuple[Limit, ...]]:
    seats, limits = None, []
    if sizes or palette.limited:
        ones = Amounts([Fraction(1)], np.zeros(n, np.int64))
        seats, limit = scaling.scaled_seats(sizes or ones, palette.colors)
        limits += [limit] * palette.limited
    if balance:
        limits.append(scaling.balanced(n, np.array([not c.closed for c in palette.colors])))
    return seats, tuple(limits)
