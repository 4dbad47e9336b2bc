"""Reading an inequality that a user typed, such as "2,1,1,2,0>=3"."""

import re
from fractions import Fraction

from fdcuts_cli.support.errors import InputError

_NUMBER = re.compile(r"[+-]?(\d+/0*[1-9]\d*|\d+\.?\d*|\.\d+)", re.ASCII)
_LONGEST_NUMBER = 40
_EXAMPLE = '"2,1,1,2,0>=3"'


def _number(text: str) -> Fraction:
    if len(text) > _LONGEST_NUMBER:
        raise InputError(f"a number of the inequality has over {_LONGEST_NUMBER} characters")
    if not _NUMBER.fullmatch(text):
        fault = f"has {text!r}, which is not a number" if text else "lacks a number"
        raise InputError(
            f"the inequality {fault}; write integers, fractions or decimals, as in {_EXAMPLE}"
        )
    return Fraction(text)


def read_claim(text: str) -> tuple[list[Fraction], Fraction]:
    """Return the coefficients, which commas or blanks separate, and the right-hand side.

    >>> read_claim("1/2, 0.25 ≥ 1")
    ([Fraction(1, 2), Fraction(1, 4)], Fraction(1, 1))
    """
    if "<" in text or "≤" in text:
        raise InputError(
            "write the inequality with >=: colours can be raised without end, so no sum of them "
            "with a positive coefficient has an upper limit"
        )
    sides = re.split(">=|≥", re.sub(r"\s*/\s*", "/", text.replace("\N{MINUS SIGN}", "-")))
    if len(sides) != 2:
        raise InputError(f"the inequality needs one >=, as in {_EXAMPLE} with its quotes")
    left, right = (side.strip() for side in sides)
    return [_number(word) for word in re.split(r"\s*,\s*|\s+", left)], _number(right)
