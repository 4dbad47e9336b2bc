"""Structures and their inequalities as a person would write them."""

import re
import textwrap
from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import Any

from fdcuts_cli.relaxation.cuts.found import FoundStructure, Inequality
from fdcuts_cli.relaxation.cuts.validate import Validation
from fdcuts_cli.report.table import WIDTH, Table, escape_latex, latex_document, plain, render_tables
from fdcuts_cli.report.text import two_decimals


def _number(value: Fraction, latex: bool) -> str:
    if latex and value.denominator > 1:
        return rf"\tfrac{{{value.numerator}}}{{{value.denominator}}}"
    return str(value)


def _times(factor: Fraction, latex: bool) -> str:
    return "" if factor == 1 else f"{_number(factor, latex)} "


def _variable(letter: str, label: Hashable, latex: bool) -> str:
    name, color = str(label), ",j" * (letter == "y")
    if latex:
        name = name if re.fullmatch("[0-9]+", name) else rf"\text{{{escape_latex(name)}}}"
        return f"{letter}_{{{name}{color}}}"
    return f"{letter}_{name}" if name.isalnum() and not color else f"{letter}[{plain(name)}{color}]"


def write(cut: Inequality, latex: bool = False) -> str:
    """Write one cut.

    >>> write(Inequality("z", {1: Fraction(2), "a b": Fraction(1)}, Fraction(2)))
    'z ≥ (2 x_1 + x[a b])/3 + 2/3'
    """
    letter = "y" if cut.form == "0-1" else "x"
    left = " + ".join(
        _times(a, latex) + _variable(letter, label, latex) for label, a in cut.coefficients.items()
    )
    at_least, at_most = (r"\ge", r"\le") if latex else "≥≤"
    if cut.form == "0-1":
        each = r"\quad\text{for each colour } j" if latex else " for each colour j"
        return f"{left} {at_most} {_times(cut.rhs, latex)}w_j{each}"
    if cut.form == "x":
        return f"{left} {at_least} {_number(cut.rhs, latex)}"
    plain_divisor = not latex and cut.total.denominator == 1
    mean = f"({left})/{cut.total}" if plain_divisor else f"{_times(1 / cut.total, latex)}({left})"
    return f"z {at_least} {mean} + {_number(cut.rhs / cut.total, latex)}"


def json_number(value: Fraction) -> float:
    """Return a whole number where that is exact, and else a float."""
    return int(value) if value.denominator == 1 else float(value)


def structure_json(found: FoundStructure) -> dict[str, Any]:
    """Return a structure as a JSON run. Weights and coefficients follow the order of `vertices`."""
    return {
        "family": found.family,
        "kind": found.kind,
        "title": found.title,
        **found.parameters,
        "bound": float(found.bound),
        "exact": str(found.bound),
        "vertices": list(found.weights),
        "weights": list(found.weights.values()),
        "capacity": found.capacity,
        "inequalities": [
            {
                "form": cut.form,
                "coefficients": list(map(json_number, cut.coefficients.values())),
                "rhs": json_number(cut.rhs),
                "text": write(cut),
                "latex": write(cut, latex=True),
            }
            for cut in found.inequalities
        ],
    }


def _heading(number: int, found: FoundStructure) -> str:
    exact = f" ({found.bound})" * (found.bound.denominator > 1)
    return f"{number}. {found.title}: χ ≥ {two_decimals(float(found.bound))}{exact}"


def render_structures(caption: str, structures: Sequence[FoundStructure], form: str) -> str:
    """List structures as text or LaTeX, or as a table with one inequality to a row."""
    numbered = list(enumerate(structures, 1))
    if form == "table":
        lines = [textwrap.fill(plain(caption), WIDTH)]
        for number, found in numbered:
            lines += ["", plain(_heading(number, found))]
            for cut in found.inequalities:  # break only before an operator
                text = re.sub(r" (?![+≥≤] )", "\0", write(cut))
                wrapped = textwrap.wrap(
                    text,
                    WIDTH,
                    initial_indent=" " * 3,
                    subsequent_indent=" " * 7,
                    break_long_words=False,
                    break_on_hyphens=False,
                )
                lines += [line.replace("\0", " ") for line in wrapped]
        return "\n".join(lines) + "\n"
    if form == "latex":
        lines = [r"\raggedright", escape_latex(caption) + r"\par"]
        for number, found in numbered:
            lines.append(rf"\medskip\textbf{{{escape_latex(_heading(number, found))}}}\par")
            lines += [rf"${write(cut, latex=True)}$\par" for cut in found.inequalities]
        return latex_document("\n".join(lines) + "\n")
    rows = [
        [str(number), found.family, found.title, f"{float(found.bound):.6g}", cut.form, write(cut)]
        for number, found in numbered
        for cut in found.inequalities
    ]
    headers = "number", "family", "structure", "bound", "form", "inequality"
    return render_tables([Table(headers, rows, (1, 2, 4, 5), caption)], form)


def describe_validation(found: Validation) -> tuple[dict[str, Any], str]:
    """Return the verdict of `cuts --validate`, as fields and as text."""
    fields: dict[str, Any] = {"valid": not found.violation, "checked": found.checked}
    if not found.violation:
        text = f"valid: all {found.checked} cuts hold for every colouring of this graph"
        return fields, text if found.checked else "no cuts were found to try"
    family, cut, coloring = found.violation
    pairs = plain(", ".join(f"{label}: {value}" for label, value in coloring.items()))
    where = " at the first colour" * (cut.form == "0-1")
    text = (
        f"invalid: a cut of {family}\n  {write(cut)}\n"
        f"is violated{where} by this proper colouring (vertex: colour)\n  {pairs}"
    )
    colors = list(map(json_number, coloring.values()))
    return fields | {"family": family, "cut": write(cut), "coloring": colors}, text
