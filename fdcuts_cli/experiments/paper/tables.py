"""What each column of the paper's tables is, as a configuration and a field of its row."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from fdcuts_cli.records.runs import BenchRun

Kind = Literal["bound", "optimum", "count", "seconds"]


@dataclass(frozen=True)
class Column:
    """`read` takes the value from the `bench` row of `lp`, which is (model, cuts)."""

    name: str
    header: str
    kind: Kind
    lp: tuple[str, str]
    read: Callable[[BenchRun], float | None]
    is_lp_time: bool = False


@dataclass(frozen=True)
class PaperTable:
    """`offset` is added to a number of colours to put it on the table's scale."""

    caption: str
    row_headers: tuple[str, ...]
    offset: int
    columns: tuple[Column, ...]

    @property
    def lps(self) -> list[tuple[str, str]]:
        """The (model, cuts) of the LPs behind a row."""
        return [column.lp for column in self.columns if column.kind == "bound"]


def _bound(name: str, header: str, model: str, cuts: str) -> Column:
    return Column(name, header, "bound", (model, cuts), lambda run: run.bound)


def _lp_time(name: str, header: str, model: str, cuts: str) -> Column:
    return Column(
        name,
        f"LP (s)\n{header}",
        "seconds",
        (model, cuts),
        lambda run: run.seconds.solve,
        is_lp_time=True,
    )


def _sizes(lp: tuple[str, str]) -> list[Column]:
    return [
        Column("n", "n", "count", lp, lambda run: run.n),
        Column("m", "m", "count", lp, lambda run: run.m),
    ]


def _optimum(lp: tuple[str, str], header: str = "Opt") -> Column:
    return Column("optimum", header, "optimum", lp, lambda run: run.best_known)


def _cut_rows(run: BenchRun) -> int | None:
    return run.cut_rows


def _search_time(name: str) -> Callable[[BenchRun], float | None]:
    return lambda run: run.searches.get(name)


def _cycle_count(s: int) -> Callable[[BenchRun], int | None]:
    return lambda run: run.cycles.get(str(s))


def _cycles(lp: tuple[str, str]) -> list[Column]:
    return [
        Column(f"cycles_s{s}", "cycles\n" * (s == 1) + f"s={s}", "count", lp, _cycle_count(s))
        for s in (1, 2, 3)
    ]


_EDGE, _CLIQUE = ("edge", "odd-cycle"), ("clique", "odd-cycle")
_SCALE = "As in the paper, bounds and Opt are z, the largest colour number: colours minus one."


def _halves(model: str, family: str) -> list[Column]:
    return [
        _bound("x_cut", "x-cut\nonly", model, f"{family}:x"),
        _bound("z_cut", "z-cut\nonly", model, f"{family}:z"),
        _bound("both", "x- and\nz-cut", model, family),
    ]


TABLES = {
    1: PaperTable(
        "Lower bounds on the number of colours in the 0-1 clique model of a q-cycle with "
        "overlap s.",
        ("q", "s"),
        0,
        (
            _bound("none", "without\ncuts", "clique", "none"),
            _bound("odd_hole", "odd-hole\ncuts", "clique", "odd-hole"),
            _bound("lifted", "lifted\ncuts", "clique", "lifted"),
            *_halves("clique", "odd-cycle"),
            _optimum(_CLIQUE, "optimal\nvalue"),
            Column(
                "odd_hole_cuts", "no. odd-\nhole cuts", "count", ("clique", "odd-hole"), _cut_rows
            ),
        ),
    ),
    2: PaperTable(
        "Lower bounds on the number of colours in the finite-domain model of a q-cycle with "
        "overlap s. The right half has the cliques' x-cuts.",
        ("q", "s"),
        0,
        (
            _bound("none", "no\ncuts", "fd", "none"),
            *_halves("fd", "odd-cycle"),
            _bound("clique", "clique\ncuts", "fd", "clique:x"),
            _bound("clique_x", "plus\nx-cut", "fd", "clique:x+odd-cycle:x"),
            _bound("clique_z", "plus\nz-cut", "fd", "clique:x+odd-cycle:z"),
            _bound("clique_both", "plus x-\nand z-cut", "fd", "clique:x+odd-cycle"),
        ),
    ),
    3: PaperTable(
        "Lower bounds on the number of colours in the 0-1 edge model of the web W(q, r).",
        ("q", "r"),
        0,
        (
            _bound("none", "without\ncuts", "edge", "none"),
            _bound("web_01", "0-1 cuts\nonly", "edge", "web-01"),
            *_halves("edge", "web"),
            _optimum(("edge", "web"), "optimal\nvalue"),
            Column("web_01_cuts", "no. of\n0-1 cuts", "count", ("edge", "web-01"), _cut_rows),
        ),
    ),
    4: PaperTable(
        f"Lower bounds in the 0-1 edge model of the benchmark graphs. {_SCALE}",
        ("instance",),
        -1,
        (
            *_sizes(_EDGE),
            _bound("odd_hole", "odd\nhole", "edge", "odd-hole"),
            _bound("lifted", "lifted\nhole", "edge", "lifted"),
            _bound("odd_cycle", "odd\ncycle", *_EDGE),
            _optimum(_EDGE),
            Column("odd_hole_cuts", "no. odd\nholes", "count", ("edge", "odd-hole"), _cut_rows),
            *_cycles(_EDGE),
            Column("search_seconds", "search\n(s)", "seconds", _EDGE, _search_time("cycles")),
            _lp_time("odd_hole_seconds", "hole", "edge", "odd-hole"),
            _lp_time("lifted_seconds", "lifted", "edge", "lifted"),
            _lp_time("odd_cycle_seconds", "cycle", *_EDGE),
        ),
    ),
    5: PaperTable(
        f"Lower bounds in the 0-1 clique-cover model of the benchmark graphs. {_SCALE}",
        ("instance",),
        -1,
        (
            *_sizes(_CLIQUE),
            _bound("clique", "clique\nmodel", "clique", "none"),
            _bound("clique_odd_cycle", "+odd\ncycle", *_CLIQUE),
            _optimum(_CLIQUE),
            *_cycles(_CLIQUE),
            Column("clique_seconds", "cover\n(s)", "seconds", _CLIQUE, _search_time("cover")),
            Column("search_seconds", "search\n(s)", "seconds", _CLIQUE, _search_time("cycles")),
            _lp_time("clique_lp_seconds", "clique", "clique", "none"),
            _lp_time("odd_cycle_lp_seconds", "+cycle", *_CLIQUE),
        ),
    ),
}
