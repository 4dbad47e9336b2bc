"""Scales a user's decimals to the integers of a `CostProblem` exactly, within its limits."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from fdcuts_cli.checker.costs.problem import Limit
from fdcuts_cli.costs.posed import Seats, plain_number
from fdcuts_cli.inputs.costs.numbers import DIGITS
from fdcuts_cli.inputs.costs.palette import Color
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.errors import InputError

MAX_PAIRS = 10_000_000
MAX_COLORS = 10_000


class Amounts(NamedTuple):
    """An array whose entries are `values[codes]`. It may have one row that stands for all."""

    values: Sequence[Fraction]
    codes: Array


def check_pairs(things: int, colors: int) -> None:
    """Refuse a problem past the limits. Call it before allocating anything of that size."""
    if things * colors > MAX_PAIRS:
        raise InputError(
            f"{things:,} to be coloured × {colors:,} colours is over the limit of "
            f"{MAX_PAIRS:,} pairs; --colors K or --palette can give fewer colours"
        )
    if colors > MAX_COLORS:
        raise InputError(f"{colors:,} colours is over the limit of {MAX_COLORS:,}")


def _decimals(values: Iterable[Fraction]) -> int:
    """Return the fewest decimal places that write every value."""
    denominator, places = math.lcm(*{value.denominator for value in values}), 0
    while 10**places % denominator:
        places += 1
    return places


def _check_digits(total: float, places: int, what: str) -> None:
    if total >= 10**DIGITS:
        written = f", written to {places} decimal places," * bool(places)
        raise InputError(
            f"the {what}{written} can add up to over {DIGITS} digits, which is the limit; "
            "round them, or count in larger units"
        )


def _whole(amounts: Amounts, places: int, what: str) -> Array:
    scale = 10**places
    values = [value.numerator * scale // value.denominator for value in amounts.values]
    _check_digits(max(map(abs, values), default=0), places, what)
    return np.asarray(np.array(values, np.int64)[amounts.codes])


def scaled_costs(
    sources: Mapping[str, Amounts], allowed: Array
) -> tuple[Array, dict[str, Array], Fraction]:
    """Return the costs and each source's part, as multiples of their greatest common unit."""
    places = _decimals(value for amounts in sources.values() for value in amounts.values)
    parts = {name: _whole(amounts, places, "costs") for name, amounts in sources.items()}
    cost, divisor, total = np.zeros(allowed.shape, np.int64), 0, 0.0
    for part in parts.values():
        whole = part * allowed
        cost += whole
        total += np.abs(whole).max(axis=1, initial=0).sum(dtype=float)
        used = part * allowed.any(axis=0) if len(part) == 1 else whole
        divisor = math.gcd(divisor, int(np.gcd.reduce(used, axis=None)))
    _check_digits(total, places, "costs")
    unit, divisor = Fraction(divisor, 10**places) or Fraction(1), divisor or 1
    parts = {name: np.broadcast_to(part // divisor, cost.shape) for name, part in parts.items()}
    return cost // divisor, parts, unit


def scaled_seats(sizes: Amounts, colors: Sequence[Color]) -> tuple[Seats, Limit]:
    """Return the sizes and the limits on them, as multiples of their greatest common unit."""
    counts = np.bincount(sizes.codes, minlength=len(sizes.values)).tolist()
    total = sum((v * count for v, count in zip(sizes.values, counts, strict=True)), Fraction(0))
    lows = [color.minimum or Fraction(0) for color in colors]
    highs = [total if c.closed or c.capacity is None else min(c.capacity, total) for c in colors]
    highs = list(map(max, lows, highs))
    places = _decimals([*sizes.values, *lows, *highs])
    _check_digits(int(max(total, sum(lows)) * 10**places), places, "sizes or the minimums")
    each = np.arange(len(colors))
    parts = [_whole(a, places, "sizes") for a in (sizes, Amounts(lows, each), Amounts(highs, each))]
    divisor = int(np.gcd.reduce(np.concatenate(parts))) or 1
    limit = Limit(*(part // divisor for part in parts))
    minimums, capacities = (
        tuple(None if value is None else plain_number(value) for value in values)
        for values in ([c.minimum for c in colors], [c.capacity for c in colors])
    )
    return Seats(limit.sizes, Fraction(divisor, 10**places), minimums, capacities), limit


def balanced(things: int, open_colors: Array) -> Limit:
    """Return the limit that shares the things equally among the colours that are open."""
    count = max(int(open_colors.sum()), 1)
    low, high = things // count, -(-things // count)
    return Limit(np.ones(things, np.int64), low * open_colors, high * open_colors)
