import os
import shutil
from pathlib import Path

import networkx as nx
import pytest
from oracles import ROOT, save, start

EXAMPLE = ROOT / "docs/examples/wheels.py"


def plugin(body, space="finite-domain"):
    Path("mine.py").write_text(
        "from fdcuts_cli import *\n"
        f"@cut_family('mine', {space!r})\ndef mine(graph):\n    print('noise')\n    {body}\n"
    )
    return f"{save(nx.cycle_graph(5))} --plugin mine.py --cuts mine"


def test_the_documented_plug_in(fdcuts, runs):
    assert EXAMPLE.read_text().partition("@cut")[2] in (ROOT / "docs/guides/python.md").read_text()
    shutil.copy(EXAMPLE, ".")
    common = f"{save(nx.wheel_graph(6))} --plugin wheels.py"
    rows = runs(f"bench {common} --cuts odd-cycle,wheel,wheel:x --model fd")
    assert [row["bound"] for row in rows] == pytest.approx([3, 25 / 7, 16 / 7])
    assert "2 x_1 + " in fdcuts(f"cuts {common} --cuts wheel").stdout
    assert fdcuts(f"cuts {common} --cuts wheel --validate").stdout.startswith("valid: all 2 cuts")
    fdcuts(f"export {common} --cuts wheel -o m.lp")
    assert "cut_wheel_z_1" in Path("m.lp").read_text()


def test_an_entry_point():
    shutil.copy(EXAMPLE, ".")
    Path("wheels-1.dist-info").mkdir()
    Path("wheels-1.dist-info/METADATA").write_text("Name: wheels\nVersion: 1\n")
    Path("wheels-1.dist-info/entry_points.txt").write_text("[fdcuts.cuts]\nwheel = wheels:wheels\n")
    line = f"bench {save(nx.wheel_graph(6))} --cuts wheel"
    output, errors = start(line, env={**os.environ, "PYTHONPATH": os.getcwd()}).communicate()
    assert " 3.57 " in output, errors


def test_an_invalid_family_is_exposed(fdcuts, runs):
    line = plugin("yield XCut(dict.fromkeys(graph, 0.5), 2.5)")
    assert "proper colouring" in fdcuts(f"cuts {line} --validate", status=1).stdout
    (run,) = runs(f"cuts {line} --validate", status=1)
    x = run["coloring"]
    assert sum(x) < 5
    assert all(x[i] != x[i - 1] for i in range(5))
    assert "on trust" in fdcuts(f"bench {line}").stdout


@pytest.mark.parametrize("space", ["0-1", "finite-domain"])
def test_a_refuted_bound_is_withheld(runs, space):
    (run,) = runs(f"bench {plugin('yield Weighting(dict.fromkeys(graph, 1), 1)', space)}", status=1)
    assert (run["bound"], run["note"][:12]) == (None, "invalid cuts")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("yield 1 / 0", "ZeroDivisionError: division by zero (mine.py, line 5)"),
        ("yield 3", "yielded a int"),
        ("yield Weighting({9: 1}, 1)", "9 is not a vertex"),
        ("yield Weighting({1: -1}, 1)", "-1 is not a non-negative"),
        ("yield Weighting({1: 1}, 0)", "capacity 0"),
        ("yield (", "does not load: SyntaxError"),
    ],
)
def test_a_broken_plug_in(fdcuts, body, message):
    assert message in fdcuts(f"cuts {plugin(body)}", status=2).stderr
