"""The tables and the cactus plot of `make peer`."""

from dataclasses import dataclass
from statistics import geometric_mean

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from benchmarks.common import REFERENCE
from fdcuts_cli.inputs import catalog
from fdcuts_cli.report.figures import PALETTE, STYLE, figure_bytes
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import or_dash

OURS = "fdcuts"
GRACE = 3
"""Seconds beyond the limit, for starting, reading and stopping."""


@dataclass
class Result:
    """One program on one graph. `upper` counts the colours of a checked colouring."""

    seconds: float
    killed: bool
    lower: int | None
    version: str | None
    upper: int | None = None
    certified: bool = False
    fault: str = ""

    @property
    def settled(self) -> bool:
        return self.upper is not None and self.lower == self.upper


ResultsByGraph = dict[str, dict[str, Result]]


def best_known(name: str) -> int:
    return catalog.entries()[name].best_coloring


def faults(rows: ResultsByGraph) -> list[str]:
    """Name each failed run, and each lower bound that a colouring refutes."""
    found = []
    for name, row in rows.items():
        fewest = min([best_known(name), *(r.upper for r in row.values() if r.upper)])
        for program, result in row.items():
            if result.fault:
                found.append(f"Fault: on {name}, {program} {result.fault}.")
            if (result.lower or 0) > fewest:
                claim = f"claims {result.lower} colours are needed, but {fewest} suffice"
                found.append(f"Fault: on {name}, {program} {claim}.")
    return found


def programs(rows: ResultsByGraph) -> list[str]:
    return list(next(iter(rows.values())))


def summary(rows: ResultsByGraph, setting: str) -> Table:
    colored = [name for name, row in rows.items() if all(r.upper for r in row.values())]

    def column(program: str) -> dict[str, object]:
        own = {name: row[program] for name, row in rows.items()}
        both = [row for row in rows.values() if row[program].settled and row[OURS].settled]

        def mean(of: str) -> str:
            if program == OURS or not both:
                return or_dash(None)
            return f"{geometric_mean(row[of].seconds for row in both):.2f}"

        return {
            "settled": sum(r.settled for r in own.values()),
            "settled with a verified certificate": sum(r.certified for r in own.values()),
            "settled by it alone": sum(
                [p for p, r in row.items() if r.settled] == [program] for row in rows.values()
            ),
            f"colours above the best known, on the {len(colored)} that all colour": sum(
                (own[name].upper or 0) - best_known(name) for name in colored
            ),
            "killed": sum(r.killed for r in own.values()),
            "settled by both it and fdcuts": or_dash(None if program == OURS else len(both)),
            "its seconds on those, geometric mean": mean(program),
            "those of fdcuts": mean(OURS),
        }

    columns = [column(program) for program in programs(rows)]
    return Table(
        ["", *programs(rows)],
        [[label, *(str(c[label]) for c in columns)] for label in columns[0]],
        caption=f"fdcuts bound beside OR-Tools CP-SAT and GCol on {setting}",
        notes=[
            "A graph is settled when a program's own lower bound meets its own colouring. The "
            "peers, as run here, write no certificate: their lower bounds are taken on trust.",
            *(
                faults(rows)
                or ["Every colouring is proper, and no lower bound exceeds a known colouring."]
            ),
        ],
    )


def tables(rows: ResultsByGraph, setting: str) -> list[Table]:
    """Return the summary, and a row for each graph."""

    def cells(r: Result) -> tuple[str, str]:
        bounds = str(r.upper) if r.settled else f"{r.lower or '?'}–{r.upper or '?'}"
        return bounds + "†" * r.certified, f"{r.seconds:.2f}" + "‡" * r.killed

    headers = [header for p in programs(rows) for header in (p, f"{p}\n(s)")]
    each = Table(
        ["graph", "best\nknown", "exactcolors", *headers],
        [
            [name, str(best_known(name)), or_dash(REFERENCE[name]["peer_bound"])]
            + [cell for result in row.values() for cell in cells(result)]
            for name, row in rows.items()
        ],
        caption="Lower and upper bounds; a single number is χ.",
        notes=[
            "† with a verified certificate. ‡ killed. ? none given: GCol gives a lower bound only "
            "by finishing.",
            "exactcolors is that program's root lower bound, from a separate run of 30 s.",
        ],
    )
    return [summary(rows, setting), each]


@matplotlib.rc_context(STYLE)
def cactus(rows: ResultsByGraph, limit: float) -> bytes:
    """Draw how many graphs each program settles within a given time."""
    figure = Figure(figsize=(6, 3.4))
    axes = figure.subplots()
    end = limit + GRACE
    first = 0.8 * min(r.seconds for row in rows.values() for r in row.values())
    for program, color, line in zip(programs(rows), PALETTE, ("-", "--", "-."), strict=False):
        times = sorted(min(r[program].seconds, end) for r in rows.values() if r[program].settled)
        counts = [*range(len(times) + 1), len(times)]
        label = f"{program}: {len(times)}"
        axes.step([first, *times, end], counts, line, where="post", color=color, label=label)
    axes.set(xscale="log", xlim=(first, end), ylim=(0, len(rows) * 1.02))
    axes.set_xlabel(f"seconds for the whole process (one core, a limit of {limit:g} s)")
    axes.set_ylabel(f"graphs settled, of {len(rows)}")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(alpha=0.25)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    return figure_bytes(figure, "svg")
