import csv
import json
import shutil
import subprocess
from pathlib import Path

import pytest
from oracles import ROOT

from fdcuts_cli.experiments.paper import reproduce
from fdcuts_cli.experiments.paper.published import EXPLAINED, published_rows


def test_tables_4_and_5_equal_the_paper_s(public, runs):
    cells = [c for c in runs("reproduce 4 5 --reduce") if not c["column"].endswith("seconds")]
    assert len(cells) == 23 * 18
    differing = {
        (cell["row"], cell["column"]): (cell["value"], cell["note"])
        for cell in cells
        if round(cell["value"], 2) != cell["published"]
    }
    assert differing == EXPLAINED


def test_offline_tables_do_not_replace_complete_ones(fdcuts):
    Path("out").mkdir()
    Path("out/table4.md").write_text("complete")
    result = fdcuts("reproduce 4 --reduce --out out")
    assert "fdcuts instances fetch david huck jean mug88_1 mug88_25" in result.stderr
    assert Path("out/table4.md").read_text() == "complete"
    with Path("out/partial/table4.csv").open() as stream:
        rows = {row["instance"]: row for row in csv.DictReader(stream)}
    assert (len(rows), rows["queen7_7"]["odd_cycle"]) == (18, "3.71")
    if shutil.which("pdflatex"):
        command = ["pdflatex", "-halt-on-error", "out/partial/table4.tex"]
        subprocess.run(command, check=True, capture_output=True)


def test_an_unexplained_difference_fails(fdcuts, monkeypatch):
    monkeypatch.setattr(reproduce, "published_value", lambda *_: 0)
    assert "unexplained" in fdcuts("reproduce 5 --reduce", status=1).stdout


@pytest.mark.parametrize("table", [4, 5])
def test_each_committed_bound_was_solved_in_full_by_some_solver(table):
    cells = []
    for solver in "cbc", "highs":
        own = json.loads((ROOT / f"results/{solver}/table{table}.json").read_text())["runs"]
        assert {cell["row"] for cell in own} == set(published_rows(table))
        assert all(cell["verdict"] != "different" for cell in own)
        cells += own
    reduced, solved = (
        {(c["row"], c["column"]) for c in cells if c["from"] == source}
        for source in ("reduction", "lp")
    )
    assert reduced - solved == ({("queen8_8", "odd_hole")} if table == 4 else set())


def test_tables_1_to_3_equal_the_paper_s(runs):
    cells = runs("reproduce 1 2 3 --solver highs --max-nonzeros 100000")
    assert len(cells) == 12 * 8 + 12 * 8 + 10 * 7
    for cell in cells:
        assert round(cell["value"], 2) == cell["published"], cell
        assert cell["from"] != "reduction" or cell["column"] == "odd_hole"
        assert cell["from"] == "computed" or cell["column"] != "optimum"


def test_cbc_uses_primal_simplex_by_default_and_the_caption_says_so(fdcuts):
    assert "Solver cbc, method primal" in " ".join(fdcuts("reproduce 3 --reduce").stdout.split())
