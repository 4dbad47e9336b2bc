"""States a problem of costs in sentences, for people and for a run's record."""

from collections.abc import Iterator
from fractions import Fraction

from fdcuts_cli.costs.posed import PosedCosts, plain_number
from fdcuts_cli.inputs.costs.palette import Palette
from fdcuts_cli.inputs.tables.offers import a_few

NO_COST = (
    "every colouring costs 0, so the only question is whether there is one; "
    "--minimize sum makes the k-th colour cost k"
)


def described(posed: PosedCosts, palette: Palette | None, change_cost: Fraction) -> tuple[str, ...]:
    """Return sentences on what is coloured, the colours, the costs and the limits."""
    original, said = posed.original, []
    things = "edges" if original.edges else "vertices"
    if original.edges or original.distance > 1:
        which = f"within distance {original.distance}" if original.distance > 1 else "that meet"
        said.append(f"The {things} are coloured, and those {which} must differ.")
    if palette is None:
        return (*said, "Colour k costs k, and there are as many colours as are needed.")
    said += _colors(posed, palette)
    said.append(_costs(posed, change_cost))
    if posed.seats and palette.limited:
        total = posed.seats.value(posed.seats.sizes.sum())
        count = sum(bool(c.capacity or c.minimum) for c in palette.colors if not c.closed)
        said.append(f"The sizes total {total:,}, with a limit on {count:,} of the colours.")
    if posed.balance:
        low, high = (int(ends.max()) for ends in posed.problem.limits[-1][1:])
        share = f"{low:,}" + f" or {high:,}" * (low < high)
        said.append(f"Each colour gets {share} of the {things}.")
    return tuple(said)


def _colors(posed: PosedCosts, palette: Palette) -> Iterator[str]:
    given = palette.flag in ("--palette", "--colors")
    source = f"{palette.flag} gives" if given else f"From {palette.flag} come"
    yield f"{source} {_listed(list(palette.names))}"
    if closed := [color.name for color in palette.colors if color.closed]:
        yield f"It forbids {_listed(closed)}"
    allowed = posed.problem.allowed
    if pairs := int((~allowed).sum()) - len(closed) * len(allowed):
        thing = "an edge" if posed.original.edges else "a vertex"
        yield f"Forbidden pairs of {thing} and {'another' if closed else 'a'} colour: {pairs:,}."


def _listed(names: list[str]) -> str:
    text = a_few(names, "colour", "colours")
    if text.endswith("…"):
        text = text.removesuffix("…") + "…, " * (len(names) > 4) + names[-1][:30]
    return f"{text}."


def _costs(posed: PosedCosts, change_cost: Fraction) -> str:
    if not posed.problem.cost.any():
        return f"{NO_COST[0].upper()}{NO_COST[1:]}."
    words = {
        "palette": "the palette's cost of each colour taken",
        "costs": "the table's cost of each pair",
        "sum": "k for the k-th colour",
        "changes": f"{plain_number(change_cost):,} for each move from the earlier colouring",
    }
    return f"The cost is {', plus '.join(words[name] for name in posed.sources)}."
