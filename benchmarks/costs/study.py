"""`fdcuts assign` beside OR-Tools CP-SAT: `make assign-study`. It resumes from build/assign."""

import argparse
import json
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.common import BENCHMARKS, RESULTS, publish
from benchmarks.costs.cases import case, names
from benchmarks.costs.runs import Result, run_cpsat, run_fdcuts
from benchmarks.costs.tables import table_of
from fdcuts_cli.costs.search import warm_up
from fdcuts_cli.support.files import write_file

PARTS = "sums", "timetables", "replans", "large"


def _tools(part: str) -> tuple[str, ...]:
    return ("fdcuts", "cpsat") if part in ("sums", "timetables") else ("fdcuts",)


def result_of(tool: str, part: str, name: str, options: argparse.Namespace) -> Result:
    """Return one run's result, from the folder of results if it is there."""
    path = Path(options.out, f"{tool}-{name}-{options.time_limit:g}.json")
    if not path.exists():
        with tempfile.TemporaryDirectory() as place:
            posed = case(part, name, folder := Path(place))
            if tool == "fdcuts":
                result = run_fdcuts(posed, folder, options.time_limit)
            else:
                result = run_cpsat(posed, folder, options.time_limit, options.peer_python)
        write_file(path, json.dumps(result))
        print(tool, name, result, file=sys.stderr)
    return dict(json.loads(path.read_text()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--peer-python", default=sys.executable)
    parser.add_argument("--out", type=Path, default=BENCHMARKS.parent / "build" / "assign")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    warm_up()
    work = [(t, part, name) for part in options.parts for name in names(part) for t in _tools(part)]
    with ThreadPoolExecutor(options.jobs) as threads:
        results = threads.map(lambda one: result_of(one[0], one[1], one[2], options), work)
        by_part: dict[str, dict[str, dict[str, Result]]] = {part: {} for part in options.parts}
        for (tool, part, name), result in zip(work, results, strict=True):
            by_part[part].setdefault(name, {})[tool] = result
    (RESULTS / "costs").mkdir(exist_ok=True)
    for part, rows in by_part.items():
        table = table_of(part, rows, options.time_limit, options.jobs)
        publish(table, RESULTS / "costs" / f"{part}.md")


if __name__ == "__main__":
    main()
