"""The answer of `facets --test`, as a JSON run and as text."""

from fractions import Fraction

from fdcuts_cli.records.codec import Json
from fdcuts_cli.relaxation.cuts.facets.verdict import InequalityVerdict
from fdcuts_cli.relaxation.cuts.found import Inequality
from fdcuts_cli.report.polyhedra.inequalities import json_number, write
from fdcuts_cli.report.table import Table, escape_latex, latex_document, plain, render_tables
from fdcuts_cli.report.text import two_decimals


def _written(verdict: InequalityVerdict, latex: bool = False) -> str:
    terms = {label: a for label, a in verdict.coefficients.items() if a}
    text = write(Inequality("x", terms, verdict.rhs), latex)
    return text if terms else f"0{text}"


def verdict_json(verdict: InequalityVerdict) -> Json:
    """Return the verdict as a JSON run. Coefficients and colours follow `vertices`."""
    best, bound = verdict.best_rhs, verdict.bound
    return {
        "vertices": list(verdict.coefficients),
        "coefficients": list(map(json_number, verdict.coefficients.values())),
        "rhs": json_number(verdict.rhs),
        "valid": verdict.valid,
        "best_rhs": None if best is None else json_number(best),
        "best_rhs_exact": None if best is None else str(best),
        "dimension": verdict.dimension,
        "facet": verdict.facet,
        "best_dimension": verdict.best_dimension,
        "best_facet": verdict.best_facet,
        "bound": None if bound is None else float(bound),
        "exact": None if bound is None else str(bound),
        "coloring": list(verdict.coloring.values()),
        "text": _written(verdict),
    }


def _answers(verdict: InequalityVerdict) -> list[tuple[str, str]]:
    answers = [("valid", "yes" if verdict.valid else "no")]
    if not verdict.valid:
        pairs = ", ".join(f"{label}: {color}" for label, color in verdict.coloring.items())
        left = sum((a * verdict.coloring[v] for v, a in verdict.coefficients.items()), Fraction(0))
        answers.append(("violated by", f"{plain(pairs)} (vertex: colour), which gives {left}"))
    if verdict.best_rhs is None:
        reason = "none, since a vertex with a negative coefficient can take any high colour"
        return [*answers, ("best right-hand side", reason), ("facet", "no")]
    needed = len(verdict.coefficients) - 1
    facet = "yes" if verdict.best_facet else "no"
    if verdict.rhs != verdict.best_rhs:
        facet = f"no, {'but it is' if verdict.best_facet else 'nor'} with the best right-hand side"
    answers += [
        ("best right-hand side", str(verdict.best_rhs)),
        ("dimension at the best", f"{verdict.best_dimension}, where a facet has {needed}"),
        ("facet", facet),
    ]
    if (bound := verdict.bound) is not None:
        exact = f" ({bound})" * (bound.denominator > 1)
        answers.append(("the best pair proves", f"χ ≥ {two_decimals(float(bound))}{exact}"))
    return answers


def _cell(value: object) -> str:
    if isinstance(value, list):
        return " ".join(map(str, value))
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def render_verdict(name: str, verdict: InequalityVerdict, form: str) -> str:
    """Format the verdict with one answer to a line, or in CSV as one row of fields."""
    if form == "csv":
        run = verdict_json(verdict)
        return render_tables([Table(list(run), [list(map(_cell, run.values()))])], form)
    answers, caption = _answers(verdict), f"{name}: {_written(verdict)}"
    if form == "markdown":
        return render_tables([Table(("question", "answer"), answers, (0, 1), caption)], form)
    if form == "latex":
        lines = [rf"\raggedright {escape_latex(name)}: ${_written(verdict, latex=True)}$"]
        lines += [escape_latex(f"{question}: {answer}") for question, answer in answers]
        return latex_document("".join(f"{line}\\par\n" for line in lines))
    lines = [plain(caption), *(f"  {question + ':':<23}{answer}" for question, answer in answers)]
    return "\n".join(lines) + "\n"
