"""Why a problem of costs has no colouring, in the user's own names and numbers."""

from collections.abc import Sequence

from fdcuts_cli.costs.causes import Cause, small_cause
from fdcuts_cli.costs.posed import PosedCosts
from fdcuts_cli.experiments.assign.answer import name_of
from fdcuts_cli.report.assign_table import number
from fdcuts_cli.report.reasons import MOST_NAMED
from fdcuts_cli.report.table import quoted, wrapped


def listed(names: Sequence[str]) -> str:
    """List some names, or the first of very many."""
    more = len(names) - MOST_NAMED
    return ", ".join(map(quoted, names[:MOST_NAMED])) + f" and {more:,} more" * (more > 0)


def cause_of(posed: PosedCosts) -> list[str]:
    """Return lines with a small reason why there is no colouring, if a quick search finds one."""
    cause = small_cause(posed.problem)
    return wrapped(_in_words(cause, posed)) if cause else []


def _in_words(cause: Cause, posed: PosedCosts) -> str:
    things, palette = posed.things(), posed.problem.colors
    kind = "edges" if posed.original.edges else "vertices"
    who = listed([name_of(things[v]) for v in cause.vertices])
    colors = listed([palette[k] for k in cause.colors])
    if cause.kind == "no color":
        return f"No colour is left for {who}."
    if cause.kind == "clique":
        count = f"{cause.available} colour{'s' * (cause.available != 1)}"
        return (
            f"These {cause.needed} {kind} must differ, and have only {count} ({colors}) between "
            f"them: {who}."
        )
    of_balance = posed.balance and cause.limit == len(posed.problem.limits) - 1
    needed, available = (
        number(posed.seats.value(units) if posed.seats and not of_balance else units)
        for units in (cause.needed, cause.available)
    )
    lead = "With --balance, the" if of_balance else "The"
    if cause.kind == "too large":
        return (
            f"{who} has the size {needed}, and no colour that it may take holds over {available}."
        )
    if len(cause.colors) == len(palette) and len(cause.vertices) == len(things):
        if cause.kind == "capacity":
            return f"{lead} colours hold {available} in all, and the {kind} need {needed}."
        return f"{lead} colours' minimums total {needed}, and the {kind} supply only {available}."
    if cause.kind == "capacity":
        return (
            f"{lead} capacity of {colors} is {available}, and the {kind} that may take no other "
            f"colour need {needed}: {who}."
        )
    return (
        f"{lead} minimum of {colors} is {needed}, and the {kind} that are allowed there supply "
        f"only {available}" + f": {who}" * bool(who) + "."
    )
