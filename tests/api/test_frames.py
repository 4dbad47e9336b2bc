import csv
import io
import json
import subprocess
import sys
import threading
import time
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from oracles import ROOT, SAMPLES, save

from fdcuts_cli import InputError, Weighting, cut_family, load_results, run_bench
from fdcuts_cli.experiments.results import in_command_order, read_runs
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.relaxation.cuts.families import FAMILIES
from fdcuts_cli.report.frame import runs_frame
from fdcuts_cli.report.text import NOT_IN_CSV, flat_table

CUTS = "odd-cycle,none"


def untimed(frame):
    return frame.drop(columns=frame.filter(like="seconds").columns)


def test_every_form_gives_the_commands_rows(fdcuts):
    graphs = ["myciel3", *(str(save(nx.cycle_graph(5), f"{n}.col")) for n in ("=1", "007", "NA"))]
    line = f"bench --reduce --cuts {CUTS} --model edge,clique --out out --format"
    text = fdcuts(line, "csv", *graphs).stdout
    Path("a.csv").write_text(text)
    Path("a.json").write_text(fdcuts(line, "json", *graphs).stdout)
    frame = run_bench(graphs, CUTS, model=["edge", "clique"], reduce=True)
    assert list(frame) == next(csv.reader(io.StringIO(text)))
    assert list(frame["instance"][::4]) == ["myciel3", "=1", "007", "NA"]
    assert (frame["n"].dtype, frame["bound"].dtype, frame["bound"][0]) == ("Int64", float, 2.6)
    assert frame["best_known"].isna().tolist() == [False] * 4 + [True] * 12
    for path in "a.csv", "a.json", "out":
        pd.testing.assert_frame_equal(untimed(load_results(path)), untimed(frame))


@pytest.mark.solver
def test_integer_rows_match_the_command(fdcuts):
    line = "bench myciel3 --integer --solver highs --symmetry order,clique --repeat 2 --colors auto"
    Path("a.csv").write_text(fdcuts(f"{line} --out out --format csv").stdout)
    frame = run_bench(
        "myciel3",
        integer=True,
        solver="highs",
        symmetry=["order", "clique"],
        repeat=2,
        colors="auto",
    )
    pd.testing.assert_frame_equal(load_results("a.csv"), load_results("out"))
    assert list(frame) == list(load_results("a.csv"))
    assert frame[["colors", "incumbent", "certified"]].values.tolist() == [[4, 4, False]] * 2
    assert "not certified" in fdcuts("report out").stdout
    assert "a CSV lacks the rounds" in fdcuts("report a.csv", status=2).stderr


def test_a_code_page_is_not_guessed_silently():
    Path("a.csv").write_text("instance,checksum,status,n\nграф,1,optimal,NaN\n", encoding="cp1251")
    with pytest.warns(UserWarning, match="not UTF-8"):
        assert load_results("a.csv")["n"].isna().all()


def test_a_resumed_folder_comes_back_by_graph():
    for cuts in "web", "web,none":
        frame = run_bench(["myciel4", "myciel3"], cuts, reduce=True, out="out")
    pd.testing.assert_frame_equal(load_results("out"), frame)


def test_graphs_with_any_labels_get_distinct_names():
    class Local:
        pass

    odd = nx.cycle_graph([Local() for _ in range(5)])
    graphs = [odd, nx.petersen_graph(), "myciel3", nx.petersen_graph(), nx.Graph([(1, 1), (1, 2)])]
    Path("bad.col").write_text("nonsense")
    with pytest.warns(UserWarning) as caught:
        frame = run_bench(iter([*graphs, Path("bad.col")]), reduce=True)
    names = ["graph1", "Petersen Graph", "myciel3", "Petersen Graph-2", "graph5", "bad"]
    assert list(frame["instance"]) == names
    assert (frame["bound"][0], frame["status"][5]) == (2.6, "error")
    assert "self-loops" in frame["input_warnings"][4]
    assert [warning.filename for warning in caught] == [__file__] * 2


def test_a_family_of_this_process_runs_in_workers_under_the_limit(request):
    request.addfinalizer(lambda: [FAMILIES.pop(name) for name in ("own", "stuck", "locked")])
    lock = threading.Lock()
    cut_family("own")(lambda graph: [Weighting(dict.fromkeys("abcde", 1), 2)])
    cut_family("stuck")(lambda graph: time.sleep(600))
    cut_family("locked")(lambda graph: [lock])
    frame = run_bench(nx.cycle_graph("abcde"), "own,stuck", reduce=True, time_limit=0.5)
    assert (list(frame["status"]), frame["bound"][0]) == (["optimal", "time-limit"], 2.6)
    with pytest.raises(InputError, match="cannot be sent"):
        run_bench("myciel3", "locked")


@pytest.mark.parametrize(
    "wrong",
    [
        *({"graphs": graphs} for graphs in (None, 3, [], [3], b"x", {"a": None})),
        *({"cuts": cuts} for cuts in (None, [], [1], "nothing")),
        *({name: "2"} for name in ("jobs", "repeat", "integer", "time_limit", "seed", "colors")),
        {"integer": True, "reduce": True},
        {"seed": 1},
        {"seed": 2**40, "integer": True},
        {"solver_options": {"highs:presolve": "off"}},
        *({name: 3} for name in ("out", "solver_options", "columns", "symmetry")),
    ],
    ids=str,
)
def test_wrong_arguments(wrong):
    with pytest.raises(InputError):
        run_bench(**{"graphs": "myciel3", **wrong})


def test_released_results_open():
    frame = load_results(SAMPLES / "records-v1")
    assert (frame["bound"][0], frame["certified"][1]) == (2.6, 4)
    path = ROOT / "results/cbc/table1.json"
    assert list(load_results(path)["value"]) == [
        r["value"] for r in json.loads(path.read_text())["runs"]
    ]


def test_a_csv_that_a_spreadsheet_saved():
    text = "My runs\r\n\r\ninstance;checksum;status;n;bound;search_complete\r\n"
    text += "é;1e5;optimal;5;2,6;TRUE\r\n;;;;;\r\n"
    Path("a.csv").write_text(text, encoding="utf-16", newline="")
    assert load_results("a.csv").values.tolist() == [["é", "1e5", "optimal", 5, 2.6, True]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no --format"),
        ("a,b\n1,2\n", "no --format"),
        ("PK\0\0\3", "save a spreadsheet as CSV"),
        ("[]", "holds no rows"),
        ("instance,checksum,status,n\na,b,c\n", "line 2 has 3 cells"),
        ("instance;checksum;status;rows\na;b;c;1.000\n", "whole number"),
        ("instance,checksum,status,n\nTotal,,,44\n", "line 2 has no status"),
        ("instance,checksum,status,n,n\n", "two columns"),
    ],
)
def test_files_that_are_no_results(text, message):
    Path("a").write_text(text)
    with pytest.raises(InputError, match=message):
        load_results("a")


def test_only_frames_and_reports_import_pandas():
    script = """
import sys
from fdcuts_cli import lp_bound
from fdcuts_cli.cli.main import main
for line in "--help", "bench myciel3 --format csv", "bench myciel3", "bound myciel3":
    sys.argv[1:] = line.split()
    try:
        main()
    except SystemExit as stop:
        assert not stop.code
assert "pandas" not in sys.modules
"""
    assert "myciel3" in subprocess.check_output([sys.executable, "-c", script], text=True)


def test_an_empty_method_keeps_its_place():
    run = read_runs(SAMPLES / "records-v1", pytest.fail)[0]
    listed = ("gurobi", "primal"), ("gurobi", "auto"), ("cbc", ""), ("cbc", "auto")
    runs = [replace(run, solver=solver, lp_method=method) for solver, method in listed]
    assert in_command_order(runs) == runs


def test_rows_that_finished_out_of_turn_come_back_in_order():
    frame = run_bench(["myciel4", "myciel3"], "web,none", reduce=True, out="out")
    records = {path: json.loads(path.read_text()) for path in Path("out").iterdir()}
    times = sorted(record["stored"] for record in records.values())
    for path, record in records.items():
        path.write_text(json.dumps({**record, "stored": times[~times.index(record["stored"])]}))
    pd.testing.assert_frame_equal(load_results("out"), frame)


@pytest.mark.parametrize("colors", [[4, 8], [4, "auto"], ["auto", "auto"]], ids=str)
def test_options_come_last_and_survive_a_csv(colors):
    bench, bound = read_runs(SAMPLES / "records-v1", pytest.fail)
    tuned = replace(bench.options, solver_options={"MIPGap": "0.10"})
    runs = [*(replace(bench, options=replace(tuned, colors=k)) for k in colors), bound]
    Path("a.csv").write_text(flat_table(map(to_json, runs), NOT_IN_CSV).render("csv"))
    frame = load_results("a.csv")
    pd.testing.assert_frame_equal(frame, runs_frame(runs))
    assert list(frame["options_colors"][:2]) == colors
    assert frame["options_solver_options_MIPGap"][0] == "0.10"
    assert frame["options_goal"][2] == bound.options.goal
    old = flat_table(map(to_json, runs), (*NOT_IN_CSV, "options"))
    Path("old.csv").write_text(old.render("csv"))
    pd.testing.assert_frame_equal(load_results("old.csv"), frame.iloc[:, : len(old.headers)])
