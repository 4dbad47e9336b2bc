"""What the adapters share in reading a user's solver options.

Some options change what a solver's bound means. Each adapter lists those under their `Rule`, and
`screen` applies the rules. `trial.py` looks for the ones that no list knows.
"""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from fdcuts_cli.relaxation.lp.program import Program
from fdcuts_cli.relaxation.lp.solvers.protocol import SolverOptions
from fdcuts_cli.support.errors import InputError

SWITCH = {"true": True, "on": True, "1": True, "false": False, "off": False, "0": False}
_TOLERANCE = re.compile(r"tol|epsilon|^(dual|primal|integer|pre|zero)to?$")
"""The names of tolerances, with CBC's abbreviations."""
_HARMLESS = re.compile(r"gap|markowitz|pivot|cutoff|objdiff")
"""Gaps stop a search and leave its bound true, and these other tolerances only steer it."""


@dataclass(frozen=True)
class Rule:
    """The values of an option that are safe for a program, and the `reason` that others are not.

    An option with `lp_only` is safe in no branch and bound, and is left out of one.
    """

    reason: str
    allows: Callable[[float, Program], bool] = lambda value, program: False
    lp_only: bool = False


def tolerance(loosest: float) -> Rule:
    """Return the rule that keeps a tolerance small.

    The bound is rounded up, so a small error in it can be a whole colour.
    """
    reason = f"above {loosest:g} it hides errors too large for rounding up"
    return Rule(reason, lambda value, _: value <= loosest)


def scale(least: float = -math.inf, most: float = math.inf, lp_only: bool = False) -> Rule:
    """Return the rule that limits a scaling option.

    The solver's tolerances apply to the scaled numbers, so shrinking those loosens them.
    """
    limit = f"below {least:g}" if math.isfinite(least) else f"above {most:g}"
    reason = f"{limit} it shrinks the program's numbers towards the solver's tolerances"
    return Rule(reason, lambda value, _: least <= value <= most, lp_only)


def _above_every_number(value: float, program: Program) -> bool:
    numbers = np.concatenate([program.cost, program.upper, program.value, program.rhs])
    return bool(value > abs(numbers[np.isfinite(numbers)]).max(initial=0))


CUTOFF = Rule("it discards solutions that may be the best")
INFINITY = Rule("it takes numbers in the program for infinite", _above_every_number)
OTHER_PROBLEM = Rule("it changes the problem that is solved")


def bad_option(solver: str, key: str, value: str, cause: object = "") -> InputError:
    """Return the error for an option or a value that the solver does not accept."""
    why = " ".join(str(cause).split())
    return InputError(f"{solver} cannot use the option {key}={value}" + (why and f": {why}"))


def screen(
    solver: str,
    options: SolverOptions,
    rules: Mapping[str, Rule],
    program: Program,
    note: Callable[[str], object] = lambda text: None,
) -> SolverOptions:
    """Refuse an option that breaks its rule, and return those that the solver may have.

    `rules` go by the name in lower case, after its last dot. A tolerance needs no entry.
    `note` is told of each option that is left out.
    """
    kept = []
    for key, value in options:
        rule = _rule(key.lower().lstrip("-"), rules)
        if rule and not rule.allows(_number(value), program):
            cause = f"{rule.reason}, so the answer might no longer be a lower bound"
            raise bad_option(solver, key, value, cause)
        if rule and rule.lp_only and program.integer:
            note(f"{key}={value} was left out: it can falsify the bounds of a branch and bound")
        else:
            kept.append((key, value))
    return tuple(kept)


def _rule(name: str, rules: Mapping[str, Rule]) -> Rule | None:
    if _TOLERANCE.search(name) and not _HARMLESS.search(name):
        return tolerance(1e-5 if "int" in name else 1e-6)  # the loosest of the solvers' defaults
    return rules.get(name.rpartition(".")[2])


def _number(text: str) -> float:
    """Read an option's value as a number, if it is one.

    A word is a switch, or left for the solver to refuse. `0x10` and the like are in no range.
    """
    try:
        return float(text)
    except ValueError:
        return float(SWITCH.get(text.lower(), 0)) if text.isalpha() else math.nan
