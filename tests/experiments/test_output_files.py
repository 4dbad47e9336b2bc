"""The output files, given rows as a running search would give them."""

import json
import os
import threading
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from fdcuts_cli.chromatic import merge
from fdcuts_cli.experiments import output_file, output_files
from fdcuts_cli.experiments.bound.experiment import Bound, BoundOptions
from fdcuts_cli.experiments.campaign import run_alone
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Job, Result
from fdcuts_cli.graphs.generators import generate_named
from fdcuts_cli.inputs.sources import resolve
from fdcuts_cli.support import files
from fdcuts_cli.workers.executors import InlineExecutor

INSTANCE = Instance("myciel4", generate_named("myciel4"))


@cache
def row(certified, upper):
    goal = {4: "cuts", 5: "certificate"}[certified]
    run = run_alone(INSTANCE, Bound(BoundOptions(goal=goal)), InlineExecutor())
    return run if upper == 5 else replace(run, upper=23, coloring=list(range(23)))


class Run:
    """One command's output files."""

    def __init__(self, certificate="c.json", coloring=None):
        self.said = []
        sources = resolve(["myciel4"])
        self.outputs = output_files.OutputFiles(
            sources, certificate, coloring, None, self.said.append
        )

    def hand(self, run, final=False):
        self.outputs.keep(Job(0, INSTANCE, Bound(BoundOptions())), Result(0, 0, run, final))
        self.outputs.catch_up()


@pytest.fixture(autouse=True)
def no_pause(monkeypatch):
    monkeypatch.setattr(output_files, "_PAUSE_SECONDS", 0)


def claims(path="c.json"):
    document = json.loads(Path(path).read_text())
    return document["certified"], document["upper"]


def test_the_files_keep_up_with_a_running_search_and_never_fall_back():
    run = Run(coloring="k.csv")
    run.hand(row(4, 5))
    assert (claims(), Path("k.csv").exists()) == ((4, 5), True)
    run.hand(row(5, 23))
    run.hand(row(4, 23), final=True)
    assert (claims(), run.said) == ((5, 5), [])


def test_only_a_settled_graph_is_written_without_a_pause(monkeypatch):
    monkeypatch.setattr(output_files, "_PAUSE_SECONDS", 1000)
    run = Run()
    run.hand(row(4, 5))
    assert not Path("c.json").exists()
    run.hand(row(5, 5))
    assert claims() == (5, 5)


def test_a_running_search_does_not_check_a_file_that_is_ahead_of_it(monkeypatch):
    Run().hand(row(5, 5), final=True)
    monkeypatch.setattr(merge, "merge", None)
    Run().hand(row(4, 5))
    assert claims() == (5, 5)


def test_a_file_that_changes_while_it_is_checked_is_read_again(monkeypatch):
    Run().hand(row(4, 23), final=True)

    def meanwhile(*arguments):
        monkeypatch.setattr(merge, "merge", real)
        Run().hand(row(5, 23), final=True)
        return real(*arguments)

    real = merge.merge
    monkeypatch.setattr(merge, "merge", meanwhile)
    Run().hand(row(4, 5), final=True)
    assert claims() == (5, 5)


def test_a_write_waits_for_another_run_s_lock():
    run, ready = Run(), row(5, 5)
    writer = threading.Thread(target=run.hand, args=[ready])
    with files.locked(Path("c.json")):
        writer.start()
        writer.join(0.2)
        assert not Path("c.json").exists()
    writer.join()
    assert claims() == (5, 5)


def test_what_a_failed_job_wrote_is_checked_again():
    run, false = Run(), replace(row(4, 23), certified=9)
    run.hand(false)
    run.hand(replace(row(4, 23), status="error"), final=True)
    assert (claims(), claims("c.json.1.bak")) == ((4, 23), (9, 23))


def test_a_device_gets_only_the_last_certificate(monkeypatch):
    written = []
    monkeypatch.setattr(output_file, "write_file", lambda _, text: written.append(json.loads(text)))
    run = Run(os.devnull)
    run.hand(row(4, 5))
    run.hand(row(5, 5), final=True)
    assert [certificate["certified"] for certificate in written] == [5]


def test_a_failed_write_during_the_search_is_a_warning():
    run = Run("gone/c.json")
    Path("gone").rmdir()
    Path("gone").touch()
    run.hand(row(4, 5))
    assert run.said[0].startswith("warning: cannot write")
    Path("gone").unlink()
    run.hand(row(5, 5), final=True)
    assert (claims("gone/c.json"), run.outputs.failed) == ((5, 5), False)


@pytest.mark.parametrize(
    ("mark", "end", "encoding"),
    [(",", "\n", "utf-8"), (";", "\r\n", "utf-8-sig"), ("\t", "\r\n", "utf-16")],
)
def test_a_better_coloring_stays_as_a_spreadsheet_saved_it(mark, end, encoding):
    rows = [(v, f"slot {color}") for v, color in enumerate(row(5, 5).coloring, 1)]
    lines = [("vertex", "color"), *reversed(rows), ("", "")]
    data = "".join(f"{a}{mark}{b}{end}" for a, b in lines).encode(encoding)
    Path("k.csv").write_bytes(data)
    run = Run(None, "k.csv")
    run.hand(row(5, 23), final=True)
    assert Path("k.csv").read_bytes() == data
    assert "kept its 5 colours" in run.said[0]


@pytest.mark.parametrize("fault", ["clash", "missing", "twice", "notes"])
def test_a_coloring_that_only_looks_better_is_set_aside(fault):
    rows = [f"{v},{color}" for v, color in enumerate(row(5, 5).coloring, 1)]
    rows = {
        "clash": [f"{v},0" for v in range(1, 24)],
        "missing": rows[1:],
        "twice": [rows[0], *rows],
        "notes": [f"{line},my note" for line in rows],
    }[fault]
    Path("k.csv").write_text(text := "\n".join(["vertex,color", *rows]))
    Run(None, "k.csv").hand(row(5, 23), final=True)
    assert Path("k.csv.1.bak").read_text() == text
    assert Path("k.csv").read_text().endswith("23,22\n")
