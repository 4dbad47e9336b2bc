"""Checks of what the Python API is given. Each returns a plain Python value, fit for JSON."""

import math
from numbers import Integral, Real

import numpy as np

from fdcuts_cli.support.errors import InputError


def require(name: str, value: object, kind: type | tuple[type, ...], what: str) -> None:
    """Refuse a value of the wrong type."""
    if not isinstance(value, kind):
        raise InputError(f"{name} must be {what}, not {type(value).__name__}")


def texts(**values: object) -> None:
    """Refuse whatever is no string."""
    for name, value in values.items():
        require(name, value, str, "a string")


def whole(name: str, value: object, least: int) -> int:
    """Return an integer of Python or numpy as an `int`."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number of {least} or more, not {value!r}")
    return int(value)


def whole_or_none(name: str, value: object, least: int) -> int | None:
    """Return an integer as `whole` does, or None if it was left out."""
    return None if value is None else whole(name, value, least)


def number(name: str, value: object) -> float:
    """Return a finite number of Python or numpy as a plain one."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, not {value!r}")
    return float(value)


def flag(name: str, value: object) -> bool:
    """Return a truth value. A string is refused, since "no" would count as true."""
    require(name, value, (Integral, np.bool_, type(None)), "True or False")
    return bool(value)


def seconds(time_limit: object) -> float:
    """Return a time limit, which is infinite if it was left out."""
    if time_limit is None:
        return math.inf
    if (
        isinstance(time_limit, bool)
        or not isinstance(time_limit, Real)
        or not float(time_limit) > 0
    ):
        raise InputError(f"time_limit must be a positive number of seconds, not {time_limit!r}")
    return float(time_limit)
