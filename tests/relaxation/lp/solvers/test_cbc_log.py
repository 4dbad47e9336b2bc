"""What is believed of CBC's log and verdict."""

import time
from types import SimpleNamespace

import networkx as nx
import pytest
from relaxation.lp.solvers.programs import assignment

from fdcuts_cli.relaxation.lp.solvers import IntegerSettings, cbc
from fdcuts_cli.relaxation.lp.solvers.cbc_log import Log
from fdcuts_cli.relaxation.lp.solvers.progress import Progress

PROGRAM = assignment(nx.path_graph(2), 2)
ROOT = [
    "Continuous objective value is 2 - 0.00 seconds",
    "Cbc0013I At root node, 9 cuts changed objective from 2 to 2.9999108 in 100 passes",
]
STOP = "Cbc0005I Partial search - best objective 5 (best possible {}), 9 iterations and 381 nodes"
TREE = "Cbc0010I After {} nodes, 1 on tree, 5 best solution, best possible {} (0.1 seconds)"
PREPROCESSED = "Cgl0004I processed model has 4 rows, 6 columns"
CTRL_C = "the moment of the interrupt"


def read(*lines, stops_at=float("inf")):
    log = Log(Progress(PROGRAM, IntegerSettings(), None))
    log.stops_at = stops_at
    for line in lines:
        log.hear(line)
    state = log.progress.state
    return state.dual_bound, state.root_bound, state.nodes


def test_the_rounded_closing_bound_is_not_used():
    assert read(*ROOT, STOP.format(3.9996), "Lower bound:   4.000") == (3.9996, 2.9999108, 381)


@pytest.mark.parametrize("bound", ["5", "1e+50", "-1.7976931e+308"])
def test_the_incumbent_and_infinity_are_no_bounds(bound):
    assert read(*ROOT, STOP.format(bound))[0] == 2.9999108


def test_an_lp_that_was_cut_short_gives_no_bound():
    lines = *ROOT, STOP.format(3.5)
    assert read("Version: Devel (unstable)", *lines, stops_at=0) == (None, None, 381)
    assert read("Version: 2.10.3", *lines, stops_at=0) == (None, None, 381)


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0.0)
    monkeypatch.setattr(time, "perf_counter", lambda: clock.now)
    return clock


@pytest.fixture
def scripted(monkeypatch, clock):
    """Solve for 6 s with a CBC that logs lines. A number among them sets the clock."""

    def solve(*steps, verdict="Stopped on time - objective", version="2.10.3", options=()):
        def follow(command, folder, timeout, hear, interrupt):
            call.command, call.timeout, call.interrupt = command, timeout, interrupt
            for step in f"Version: {version}", "Coin0008I", *steps:
                if step == CTRL_C:
                    call.interrupted = interrupt[1]()
                elif isinstance(step, str):
                    hear(step)
                else:
                    clock.now = step
            (folder / "model.sol").write_text(verdict)
            return 0

        call, clock.now = SimpleNamespace(), 0.0
        monkeypatch.setattr(cbc, "_settings", lambda *flags: {"symmetry": "none"})
        monkeypatch.setattr(cbc, "version", lambda: version)
        monkeypatch.setattr(cbc, "follow", follow)
        return cbc.solve_integer(PROGRAM, IntegerSettings(time_limit=6, options=options)), call

    return solve


@pytest.mark.parametrize(("version", "bound"), [("2.10.3", 3), ("Devel", 2)])
@pytest.mark.parametrize(
    "line", [STOP.format(3).replace("381", "0"), ROOT[1].replace("2.9999108", "3")]
)
def test_a_late_bound_at_the_root_counts_where_lps_are_finished(scripted, version, bound, line):
    result, _ = scripted(ROOT[0], 6.01, line, version=version)
    assert (result.dual_bound, result.root_bound) == (bound, None)


def test_only_the_cbc_that_counts_twice_gets_spare_time_and_an_interrupt(scripted):
    for version, seconds, interrupt in ("2.10.3", 7, 6), ("Devel", 6, None):
        _, call = scripted(version=version)
        assert float(call.command[call.command.index("-seconds") + 1]) == seconds
        assert call.timeout == seconds + 2
        assert (call.interrupt and call.interrupt[0]) == interrupt


def test_only_the_tree_is_interrupted_and_its_bound_needs_cbc_s_answer(scripted):
    assert not scripted(ROOT[0], 6, CTRL_C)[1].interrupted
    start = ROOT[0], TREE.format(0, 2.5), 6, CTRL_C
    result, call = scripted(*start, "Cbc0027I Exiting on user event", STOP.format(3.5))
    assert (call.interrupted, result.dual_bound, result.notes) == (True, 3.5, ())
    assert scripted(*start, STOP.format(3.5))[0].dual_bound == 2.5


def test_time_that_cbc_leaves_unused_is_noted(scripted):
    assert "left 1.5 s unused" in scripted(2.5, PREPROCESSED, 4.5)[0].notes[0]
    assert scripted(1, PREPROCESSED, 5.99)[0].notes == ()


@pytest.mark.parametrize(("end", "status"), [(3.9, "infeasible"), (4.1, "time-limit")])
def test_infeasible_is_not_believed_once_cbc_s_own_clock_has_run_out(scripted, end, status):
    assert scripted(3, PREPROCESSED, end, verdict="Integer infeasible - 0")[0].status == status


@pytest.mark.parametrize("key", ["timeMode", "timeM"])
def test_cbc_keeps_to_the_wall_clock(scripted, key):
    result, call = scripted(6, options=((key, "cpu"),))
    assert "cpu" not in call.command
    assert f"{key}=cpu was left out" in result.notes[0]


@pytest.mark.parametrize("verdict", ["Integer infeasible - objective", "Optimal - objective"])
def test_a_verdict_after_the_time_limit_is_not_believed(monkeypatch, verdict):
    def follow(command, folder, timeout, hear, interrupt):
        (folder / "model.sol").write_text("\n".join([verdict, *columns]))
        return 0

    columns = [f" {j} C{j} 1 0" for j in (0, 3, 4, 5, 6)]
    monkeypatch.setattr(cbc, "_settings", lambda *flags: {"symmetry": "none"})
    monkeypatch.setattr(cbc, "follow", follow)
    assert cbc.solve_integer(PROGRAM, IntegerSettings()).status != "time-limit"
    result = cbc.solve_integer(PROGRAM, IntegerSettings(time_limit=0))
    assert (result.status, result.dual_bound) == ("time-limit", None)


def test_a_line_of_the_tree_gives_bound_and_nodes():
    assert read(TREE.format(100, 3.5)) == (3.5, None, 100)
    assert read(TREE.format(0, 2.5), TREE.format(100, 5)) == (2.5, 2.5, 100)
    assert read(ROOT[0], TREE.format(0, 5)) == (2, None, 0)
    assert read("Cbc0012I Integer solution of 2 found", *ROOT)[:2] == (None, None)
