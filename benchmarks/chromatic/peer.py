"""`fdcuts bound` side by side with OR-Tools CP-SAT and GCol: `make peer`."""

import argparse
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from functools import partial
from pathlib import Path
from queue import SimpleQueue

import numpy as np

from benchmarks.chromatic.peer_report import GRACE, OURS, Result, cactus, faults, tables
from benchmarks.common import BENCHMARKS, FDCUTS, RESULTS, publish, run_json, shuffled_copy
from fdcuts_cli.chromatic.search import warm_up
from fdcuts_cli.inputs import catalog
from fdcuts_cli.report.text import describe_environment
from fdcuts_cli.support.files import read_json, write_file

PEERS = {"CP-SAT": BENCHMARKS / "peers/run_cpsat.py", "GCol": BENCHMARKS / "peers/run_gcol.py"}
STRIDE = 4
SEED = 1


def timed(command: list[object], limit: float) -> tuple[str, float, int]:
    """Return a command's output, wall time and status. Its processes are killed if it overruns."""
    start = time.perf_counter()
    with subprocess.Popen(
        list(map(str, command)), stdout=subprocess.PIPE, text=True, start_new_session=True
    ) as process:
        try:
            output, _ = process.communicate(timeout=limit + GRACE)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            output, _ = process.communicate()
    return output, time.perf_counter() - start, process.returncode


def is_proper(coloring: list[int], path: str) -> bool:
    """Check a colouring against the file that the program read."""
    lines = [line.split() for line in Path(path).read_text().splitlines()]
    (n,) = (int(words[2]) for words in lines if words[0] == "p")
    edges = np.array([words[1:] for words in lines if words[0] == "e"], int).reshape(-1, 2) - 1
    return len(coloring) == n and bool(np.diff(np.array(coloring)[edges]).all())


def measure(program: str, path: str, limit: float, peer_python: str) -> Result:
    """Run one program on one file, and then check what it claims."""
    certificate = Path(path).with_suffix(".json")
    if program == OURS:
        flags = "--time-limit", limit, "--certificate", certificate, "--format", "json"
        output, seconds, status = timed([*FDCUTS, "bound", path, *flags], limit)
        said = {} if status else json.loads(output)["runs"][0]
    else:
        output, seconds, status = timed([peer_python, PEERS[program], path, limit], limit)
        whole_lines = output.split("\n")[:-1]
        said = {key: value for line in whole_lines for key, value in json.loads(line).items()}
    result = Result(seconds, status == -signal.SIGKILL, said.get("lower"), said.get("version"))
    if status and not result.killed:
        result.fault = f"ended with status {status}"
    elif said.get("coloring") and not is_proper(said["coloring"], path):
        result.fault = "gave a colouring that is not proper"
    elif said.get("coloring"):
        result.upper = len(set(said["coloring"]))
    if result.settled and said.get("certified") == result.upper:
        check = subprocess.run([*FDCUTS, "verify", path, certificate], capture_output=True)
        result.certified = check.returncode == 0
        result.fault = "" if result.certified else "wrote a certificate that verify rejects"
    return result


def compare(
    name: str, options: argparse.Namespace, free_cores: SimpleQueue[int]
) -> dict[str, Result]:
    """Run the programs on one graph, one after another on the same core."""
    stored = options.store and options.store / f"{name}-{options.time_limit:g}s.json"
    if stored and stored.exists():
        return {program: Result(**fields) for program, fields in read_json(stored).items()}
    core = free_cores.get()
    try:
        if sys.platform == "linux":
            os.sched_setaffinity(0, {core})  # this thread, and the processes that it starts
        with tempfile.TemporaryDirectory() as folder:
            path = shuffled_copy(name, SEED, folder)
            row = {p: measure(p, path, options.time_limit, options.python) for p in (OURS, *PEERS)}
    finally:
        free_cores.put(core)
    if stored and not any(result.fault for result in row.values()):
        write_file(stored, json.dumps({program: asdict(result) for program, result in row.items()}))
    print(f"{name}:", ", ".join(f"{p} {r.seconds:.1f} s" for p, r in row.items()), file=sys.stderr)
    return row


def parse(cores: int) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("graphs", nargs="*", help=f"of the catalogue (default: every {STRIDE}th)")
    add("--all", action="store_true", help="the whole catalogue")
    add("--time-limit", type=float, default=8, metavar="S", help="for each run (default: 8)")
    add("--jobs", type=int, default=1, help="at most one per core")
    add("--peer-python", dest="python", default=sys.executable, help="has the extra `peers`")
    add(
        "--out",
        type=Path,
        default=RESULTS / "chromatic",
        help="the folder for peer.md and peer-cactus.svg",
    )
    add("--store", type=Path, help="keep each graph's runs in this folder, and resume from it")
    options = parser.parse_args()
    if not 1 <= options.jobs <= cores:
        parser.error(f"--jobs must be from 1 to {cores}, the number of cores")
    if not 0 < options.time_limit < float("inf"):
        parser.error("--time-limit must be a positive number")
    if unknown := set(options.graphs) - set(catalog.entries()):
        parser.error(f"not in the catalogue: {', '.join(sorted(unknown))}")
    try:  # which also brings the packages into the disk cache
        load = [options.python, "-c", "import gcol, ortools.sat.python.cp_model"]
        subprocess.run(load, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        parser.error(
            f"{options.python} cannot import OR-Tools and GCol: run `make peer`, or install the "
            "extra `peers` in an environment of its own and name its Python with --peer-python"
        )
    return options


def main() -> None:
    cores = os.sched_getaffinity(0) if sys.platform == "linux" else set(range(os.cpu_count() or 1))
    options = parse(len(cores))
    names, selection = list(catalog.entries()), "the whole catalogue"
    if options.graphs:
        names, selection = list(dict.fromkeys(options.graphs)), "chosen by name"
    elif not options.all:
        names, selection = names[::STRIDE], f"every {STRIDE}th of the catalogue, from its first"

    warm_up()
    environment = {**run_json("bound", "myciel3")["environment"], "jobs": options.jobs}
    free_cores: SimpleQueue[int] = SimpleQueue()
    for core in sorted(cores):
        free_cores.put(core)
    with ThreadPoolExecutor(options.jobs) as threads:
        done = threads.map(partial(compare, options=options, free_cores=free_cores), names)
        rows = dict(zip(names, done, strict=True))

    versions = sorted({r.version for row in rows.values() for r in row.values() if r.version})
    setting = (
        f"{len(names)} graphs ({selection}), renumbered with seed {SEED}. Each program reads the "
        f"same DIMACS file and has {options.time_limit:g} s and one core; one that is still "
        f"running {GRACE} s later is killed. Times are of the whole process, with starting Python, "
        "reading and, for fdcuts, finding and writing a certificate. The kernels of fdcuts were "
        f"compiled beforehand. {', '.join([*versions, describe_environment(environment)])}"
    )
    publish(tables(rows, setting), options.out / "peer.md")
    write_file(options.out / "peer-cactus.svg", cactus(rows, options.time_limit))
    sys.exit("\n".join(faults(rows)) or None)


if __name__ == "__main__":
    main()
