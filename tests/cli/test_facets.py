import csv
from pathlib import Path

import pytest
from oracles import ROOT


@pytest.fixture(autouse=True)
def pentagon(offline):
    Path("c5.col").write_text("p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n")


def test_a_bound_is_the_one_that_cuts_gives(runs):
    found = runs("facets c5.col")
    assert [run["family"] for run in found] == ["odd-cycle", *["clique"] * 5, *["path"] * 5]
    assert (found[0]["coefficients"], found[0]["rhs"]) == ([1] * 5, 4)
    for family in "odd-cycle", "clique", "path":
        bounds = {run["bound"] for run in found if run["family"] == family}
        assert bounds == {runs("cuts c5.col --cuts", family)[0]["bound"]}


def test_the_manual_shows_the_real_text(fdcuts):
    text = fdcuts("facets c5.col").stdout
    assert text in (ROOT / "docs/guides/facets.md").read_text(encoding="utf-8")


def test_every_format_lists_every_facet(fdcuts):
    assert len(list(csv.DictReader(fdcuts("facets c5.col --format csv").stdout.splitlines()))) == 11
    assert fdcuts("facets c5.col --format markdown").stdout.count("| x_") >= 6
    assert fdcuts("facets c5.col --format latex").stdout.count(r"\ge ") == 11


@pytest.mark.parametrize("form", ["table", "markdown", "latex"])
def test_an_edgeless_graph_has_none(fdcuts, form):
    Path("e.col").write_text("p edge 3 0\n")
    assert "0 facets" in fdcuts("facets e.col --format", form).stdout


def test_columns_and_names(runs):
    Path("t.csv").write_text("id,left,right\n7,a,b\n8,b,c\n")
    found = runs("facets t.csv --input-format edge-list --columns left,right")
    assert [run["text"] for run in found] == ["x_a + x_b ≥ 1", "x_b + x_c ≥ 1"]
    assert found[0]["vertices"] == ["a", "b", "c"]


def test_refusals(fdcuts):
    assert "23 vertices, too many" in fdcuts("facets myciel4", status=2).stderr
    stopped = fdcuts("facets c5.col --time-limit 1e-9", status=2)
    assert "--time-limit" in stopped.stderr
    assert not stopped.stdout
    assert "--test" in stopped.stderr
    assert "--test" in fdcuts("facets myciel4", status=2).stderr


def test_antiwebs_are_not_counted_as_the_papers(fdcuts):
    pairs = (f"e {v + 1} {(v + step) % 10 + 1}\n" for v in range(10) for step in (1, 2))
    Path("a.col").write_text("p edge 10 20\n" + "".join(pairs))
    text = fdcuts("facets a.col --time-limit 600").stdout
    assert ", and antiwebs 1." in text
    assert "antiweb, the complement of W(10, 3): χ ≥ 3.40" in text


@pytest.mark.parametrize(
    ("claim", "answer"),
    [
        ("2,1,1,2,0>=3", (True, 3, 4, True)),
        (" 1, 1 / 2 ,.5 1.0 0 ≥ 3/2 ", (True, 1.5, 4, True)),
        ("2,1,1,2,0>=2", (True, 3, -1, False)),
        ("2,1,1,2,0>=4", (False, 3, None, False)),
        ("1,2,1,0,0>=2", (True, 2, 3, False)),
        ("-1,1,1,1,1>=0", (False, None, None, False)),
        ("0,0,0,0,0>=0", (True, 0, 5, False)),
    ],
)
def test_an_inequality_is_answered_in_every_format(fdcuts, runs, claim, answer):
    (run,) = runs("facets c5.col --test", claim)
    assert (run["valid"], run["best_rhs"], run["dimension"], run["facet"]) == answer
    shown = {
        form: fdcuts(f"facets c5.col --format {form} --test", claim).stdout
        for form in ("table", "markdown", "latex", "csv")
    }
    (row,) = csv.DictReader(shown.pop("csv").splitlines())
    assert (row["valid"], row["facet"]) == (str(answer[0]).lower(), str(answer[3]).lower())
    for text in shown.values():
        assert ("violated by" in text) == (not run["valid"])
        assert text.count("yes") == run["valid"] + run["facet"]


def test_a_violating_coloring_has_the_users_names(fdcuts):
    Path("t.csv").write_text("source,target\nann,bob\nbob,cy\n")
    assert "ann: 0, bob: 1, cy: 0" in fdcuts("facets t.csv --test 1,1,1>=2").stdout


@pytest.mark.parametrize(
    ("claim", "fault"),
    [
        ("1,1>=1", "the graph has 5 and the inequality 2"),
        ("1,1,1,1,1<=4", "upper limit"),
        ("1,1,1,1,1", "needs one >="),
        ("", "needs one >="),
        ("1,1,,1,1>=4", "lacks a number"),
        ("1,1,1,1,1>=", "lacks a number"),
        ("1,1,1/0,1,1>=4", "'1/0', which is not a number"),
        ("1,1,nan,1,1>=4", "'nan', which is not a number"),
        ("1,1,1,1,1>=" + "9" * 400, "over 40 characters"),
    ],
)
def test_a_bad_inequality_is_refused(fdcuts, claim, fault):
    assert fault in " ".join(fdcuts("facets c5.col --test", claim, status=2).stderr.split())


def test_the_limits_of_a_test(fdcuts):
    Path("e.col").write_text("p edge 26 0\n")
    assert "up to 25" in fdcuts("facets e.col --test", "1," * 25 + "1>=0", status=2).stderr
    late = fdcuts("facets c5.col --test 1,1,1,1,1>=4 --time-limit 1e-9", status=2)
    assert "not decided" in late.stderr
