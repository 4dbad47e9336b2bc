"""What the benchmarks share. They drive the command line, as a user would."""

import json
import random
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.formats.dimacs import to_dimacs
from fdcuts_cli.inputs.sources import load_public
from fdcuts_cli.report.table import Table, render_tables
from fdcuts_cli.support.files import write_file

BENCHMARKS = Path(__file__).resolve().parent
RESULTS = BENCHMARKS.parent / "results"
FDCUTS = [sys.executable, "-m", "fdcuts_cli"]
REFERENCE = {
    row["name"]: row for row in json.loads((BENCHMARKS / "reference.json").read_text())["graphs"]
}


def run_json(*arguments: object) -> dict[str, Any]:
    """Run a command and return its JSON. Its progress passes through to stderr."""
    command = [*FDCUTS, *map(str, arguments), "--format", "json"]
    done = subprocess.run(command, stdout=subprocess.PIPE)
    if done.returncode:
        sys.exit(f"fdcuts {arguments[0]} ended with status {done.returncode}; nothing was written")
    return dict(json.loads(done.stdout))


def shuffled_copy(name: str, seed: int, folder: str) -> str:
    """Write a graph with its vertices renumbered, which the catalogue no longer knows."""
    graph = load_public(name, lambda _: None)
    order = np.array(random.Random(seed).sample(range(graph.n), graph.n))
    path = Path(folder, f"{name}.col")
    write_file(path, to_dimacs(Graph.from_edges(graph.n, order[graph.edges]), "shuffled"))
    return str(path)


def publish(table: Table | list[Table], path: Path) -> None:
    """Write one table or several as Markdown, and show them."""
    tables = table if isinstance(table, list) else [table]
    write_file(path, render_tables(tables, "markdown"))
    print(render_tables(tables, "table"))
