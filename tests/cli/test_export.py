import subprocess
from pathlib import Path

import highspy
import pytest
from oracles import chromatic_number, random_graph, save

from fdcuts_cli import lp_bound, read_graph
from fdcuts_cli.relaxation.lp.formulation import MODELS, SYMMETRIES
from fdcuts_cli.relaxation.lp.solvers import cbc

pytestmark = pytest.mark.solver
CONFIGS = [("edge", "lifted+web:z"), ("clique", "odd-cycle+path"), ("fd", "odd-cycle+clique:x")]


def read_back(file):
    """The optimum according to HiGHS, and to CBC."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(file) == highspy.HighsStatus.kOk
    highs.run()
    command = [cbc.executable(), file, "-solve", "-solution", "out.sol"]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "invalid" not in log.lower()
    verdict = Path("out.sol").read_text().splitlines()[0]
    assert verdict.startswith("Optimal")
    return [highs.getObjectiveValue(), float(verdict.split()[-1])]


@pytest.mark.parametrize("file", ["m.lp", "m.mps"])
@pytest.mark.parametrize(("model", "cuts"), CONFIGS)
@pytest.mark.parametrize("seed", range(3))
def test_both_solvers_read_the_same_value(fdcuts, seed, model, cuts, file):
    graph = random_graph(seed, 6, 8, 0.55)
    line = f"export {save(graph)} --model {model} --cuts {cuts} -o {file}"
    fdcuts(line)
    relaxed = lp_bound(graph.to_networkx(), cuts, model=model, solver="highs", reduce=False)
    assert read_back(file) == pytest.approx([relaxed.bound] * 2)
    fdcuts(line, "--integer")
    assert read_back(file) == pytest.approx([chromatic_number(graph)] * 2)


@pytest.mark.parametrize("file", ["m.lp", "m.mps"])
def test_names(fdcuts, file):
    fdcuts(f"export myciel3 -o {file}")
    assert all(n in Path(file).read_text() for n in ("y_11_0", "edge_1_2_color0", "odd_cycle_z_4"))
    names = ["a b", "a_b", "ab", "End\\ >= 1", "é" + "x" * 300]
    rows = (f"{u},{v}\n" for u, v in zip(names, names[1:] + names[:1], strict=True))
    Path("g.csv").write_text("".join(rows), encoding="utf-8")
    assert len(read_graph("g.csv")) == 5
    fdcuts(f"export g.csv -o {file}")
    assert read_back(file) == pytest.approx([2.6, 2.6])


@pytest.mark.parametrize("file", ["m.lp", "m.mps"])
@pytest.mark.parametrize("model", ["pop", "poph", "representatives"])
def test_the_newer_models_with_a_fixed_clique(fdcuts, model, file):
    line = f"export queen5_5 -o {file} --model {model} --cuts none --colors 6"
    fdcuts(line)
    plain = Path(file).read_text()
    fdcuts(line, "--symmetry", "clique", "--integer")
    assert read_back(file) == pytest.approx([5, 5])
    fdcuts(line, "--symmetry", "clique")
    assert Path(file).read_text() != plain


def test_models_and_symmetries_are_named(fdcuts):
    assert all(name in fdcuts("export --help").stdout for name in (*MODELS, *SYMMETRIES))
    for flags, said in (
        ("--model popp", "the models are"),
        ("--symmetry all", "none, order, clique"),
        ("--model representatives", "odd-cycle is a finite-domain family"),
    ):
        assert said in fdcuts(f"export myciel3 -o m.lp {flags}", status=2).stderr


def test_a_refused_export_keeps_the_old_file(fdcuts):
    Path("m.lp").write_text("mine")
    assert "over the limit" in fdcuts("export queen8_8 --cuts odd-hole -o m.lp", status=2).stderr
    assert "lifted+web" in fdcuts("export myciel3 --cuts lifted,web -o m.lp", status=2).stderr
    assert ".mps" in fdcuts("export myciel3 -o m.txt", status=2).stderr
    assert Path("m.lp").read_text() == "mine"
