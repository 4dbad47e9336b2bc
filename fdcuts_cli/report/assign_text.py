"""One run of `assign` for people: its cost, its bound, the loads of its colours and its moves."""

import textwrap
from collections.abc import Sequence
from decimal import Decimal

from fdcuts_cli.costs.posed import PosedCosts
from fdcuts_cli.records.assign_run import AssignRun
from fdcuts_cli.records.runs import known
from fdcuts_cli.report.assign_table import ON_A_SOLVER, gap, number, outcome, percent
from fdcuts_cli.report.bound_table import ENDINGS
from fdcuts_cli.report.causes import cause_of, listed
from fdcuts_cli.report.inputs import as_read, describe_input, not_read, warnings_of
from fdcuts_cli.report.reasons import MOST_NAMED
from fdcuts_cli.report.table import WIDTH, Table, plain, wrapped

_ENDINGS = ENDINGS | {"infeasible": "proved", "finished": "the searches can do no more"}
_SOURCES = {
    "palette": "the palette",
    "costs": "the table of costs",
    "sum": "the colours' numbers",
    "changes": "the moves",
}


def assign_text(run: AssignRun, posed: PosedCosts) -> str:
    """Describe one graph's result in the problem's own names."""
    ending = f"{_ENDINGS[run.status]}, {run.seconds.search:.2f} s of search"
    head = [f"{run.instance}: {outcome(run)}  ({ending})", f"  {describe_input(run)}"]
    head += [f"  warning: {warning}" for warning in warnings_of(run)]
    lines = [textwrap.fill(plain(line), WIDTH, subsequent_indent="    ") for line in head]
    lines += [f"  {line}" for line in as_read(run, posed.graph.labels) + as_posed(posed)]
    if run.feasible:
        paragraphs = [_facts(run), _loads(run, posed), _moves(run)]
    elif run.feasible is None:
        doubt = run.note or "it is not known whether there is a colouring"
        advice = " A longer --time-limit may tell." * (run.status == "time-limit")
        paragraphs = [_facts(run), wrapped(f"Undecided: {doubt}.{advice}")]
    else:
        paragraphs = [cause_of(posed) or wrapped(f"That is shown by {run.certified_by}.")]
    for paragraph in filter(None, [*paragraphs, _new_and_gone(run)]):
        lines += ["", *(f"  {line}".rstrip() for line in paragraph)]
    return "\n".join(lines) + "\n"


def as_posed(posed: PosedCosts) -> list[str]:
    """Return the lines by which a person can tell that the tables of costs were misread."""
    return [line for said in posed.description for line in wrapped(said)] + unread_columns(posed)


def unread_columns(posed: PosedCosts) -> list[str]:
    """Return lines that name the columns left out of each table of costs."""
    return [line for flag, headings in posed.unread.items() for line in not_read(headings, flag)]


def _facts(run: AssignRun) -> list[str]:
    facts = [
        ("lower", number(run.lower), ON_A_SOLVER if run.lower != run.certified else run.lower_by),
        ("certified", number(run.certified), run.certified_by),
    ]
    if run.cost is not None:
        apart = Decimal(str(run.cost)) - Decimal(str(run.lower))
        meaning = "at most, between this colouring and the cheapest"
        meaning = f"{percent(gap(run))} {meaning}" if apart else "no colouring is cheaper"
        facts.insert(0, ("cost", number(run.cost), f"colouring by {run.upper_by}"))
        facts.append(("gap", number(apart), meaning))
    width = max(6, *(len(value) for _, value, _ in facts))
    lines = [f"{name:<10} {value:>{width}}  {why}" for name, value, why in facts]
    if shares := [f"{number(c)} from {_SOURCES[s]}" for s, c in run.cost_by_source.items()]:
        shares[0] = shares[0].replace(" from ", " comes from ", 1)
        lines += ["", *wrapped(f"Of the cost, {', '.join(shares)}.")]
    return lines


def _loads(run: AssignRun, posed: PosedCosts) -> list[str]:
    """Tabulate the colours. Of the least sum's endless palette, only those in use are shown."""
    problem, counts, seats = posed.problem, known(run.counts), posed.seats
    costs = [0] * len(counts)
    for v, k in enumerate(known(run.coloring)):
        costs[k] += int(problem.cost[v, k])
    columns: dict[str, Sequence[float | None]] = {
        "edges" if posed.original.edges else "vertices": counts
    }
    if seats:
        columns["load"] = known(run.loads)
        limits = {"minimum": seats.minimums, "capacity": seats.capacities}
        columns |= {name: cells for name, cells in limits.items() if set(cells) - {None}}
    columns["cost"] = list(map(problem.value, costs))
    rows = [
        [name, *(number(cells[k]) for cells in columns.values())]
        for k, name in enumerate(problem.colors)
        if counts[k] or not posed.any_colors
    ]
    return _first_rows(["colour", *columns], rows, [0], "colours") if rows else []


def _moves(run: AssignRun) -> list[str]:
    if not run.moves:
        return [] if run.moves is None else ["Nothing moves."]
    rows = [[move.vertex, move.from_, move.to] for move in run.moves]
    count = f"{len(rows):,} move{'s' * (len(rows) > 1)}"
    return _first_rows([count, "from", "to"], rows, [0, 1, 2], "moves")


def _first_rows(headers: list[str], rows: list[list[str]], left: list[int], what: str) -> list[str]:
    lines = Table(headers, rows[:MOST_NAMED], left).render("table").splitlines()
    more = len(rows) - MOST_NAMED
    return lines + [f"and {more:,} more {what}, which --format json lists"] * (more > 0)


def _new_and_gone(run: AssignRun) -> list[str]:
    kinds = {"New": run.new, "Gone": run.gone}
    return [
        line
        for kind, names in kinds.items()
        if names
        for line in wrapped(f"{kind}: {listed(names)}")
    ]
