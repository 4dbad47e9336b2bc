"""A graph's facets as JSON runs, and as text in which those that are alike stand together."""

from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction

from fdcuts_cli.records.codec import Json
from fdcuts_cli.relaxation.cuts.facets.hull import Orbit
from fdcuts_cli.relaxation.cuts.found import Inequality
from fdcuts_cli.report.polyhedra.inequalities import write
from fdcuts_cli.report.table import Table, escape_latex, latex_document, plain, render_tables
from fdcuts_cli.report.text import two_decimals


def _cuts(orbit: Orbit, labels: Sequence[Hashable]) -> Iterator[Inequality]:
    for member in orbit.members:
        terms = {label: Fraction(a) for label, a in zip(labels, member, strict=True) if a}
        yield Inequality("x", terms, Fraction(orbit.rhs))


def facets_json(orbits: Sequence[Orbit], labels: Sequence[Hashable]) -> Iterator[Json]:
    """Return the facets for JSON, with one run for each."""
    for number, orbit in enumerate(orbits, 1):
        for member, cut in zip(orbit.members, _cuts(orbit, labels), strict=True):
            yield {
                "vertices": list(labels),
                "coefficients": list(member),
                "rhs": orbit.rhs,
                "family": orbit.family,
                "title": orbit.title,
                "bound": float(orbit.bound),
                "exact": str(orbit.bound),
                "orbit": number,
                "text": write(cut),
            }


def render_facets(name: str, orbits: Sequence[Orbit], labels: Sequence[Hashable], form: str) -> str:
    """List every facet: under its orbit's heading in text and LaTeX, and else one to a row."""
    if form in ("csv", "markdown"):
        headers = "orbit", "family", "bound", "coefficients", "rhs", "inequality"
        rows = [
            [
                str(run["orbit"]),
                run["family"] or "",
                f"{run['bound']:.6g}",
                " ".join(map(str, run["coefficients"])),
                str(run["rhs"]),
                run["text"],
            ]
            for run in facets_json(orbits, labels)
        ]
        return render_tables([Table(headers, rows, (1, 3, 5), _caption(name, orbits))], form)
    latex, caption = form == "latex", _caption(name, orbits)
    lines = [rf"\raggedright {escape_latex(caption)}\par" if latex else plain(caption)]
    for number, orbit in enumerate(orbits, 1):
        title = orbit.title or "in none of the paper's families"
        exact = f" ({orbit.bound})" * (orbit.bound.denominator > 1)
        alike = f", {len(orbit.members):,} alike" * (len(orbit.members) > 1)
        heading = f"{number}. {title}: χ ≥ {two_decimals(float(orbit.bound))}{exact}{alike}"
        lines.append(
            rf"\medskip\textbf{{{escape_latex(heading)}}}\par" if latex else f"\n{heading}"
        )
        texts = (write(cut, latex) for cut in _cuts(orbit, labels))
        lines += [rf"${text}$\par" if latex else f"   {text}" for text in texts]
    body = "\n".join(lines) + "\n"
    return latex_document(body) if latex else body


def _caption(name: str, orbits: Sequence[Orbit]) -> str:
    count = sum(len(orbit.members) for orbit in orbits)
    named = sum(len(orbit.members) for orbit in orbits if orbit.family)
    antiwebs = sum(len(orbit.members) for orbit in orbits if orbit.family == "antiweb")
    details = f", {len(orbits):,} up to symmetry. The paper's families give {named - antiwebs:,}"
    details += f", and antiwebs {antiwebs:,}" * bool(antiwebs)
    return f"{name}: {count:,} facet{'s' * (count != 1)} other than x ≥ 0{details * bool(count)}."
