"""`fdcuts assign` beside OR-Tools CP-SAT: `make assign-study`. It resumes from build/assign."""

import argparse
import json
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.common import BENCHMARKS
from benchmarks.costs.cases import case, names
from benchmarks.costs.runs import Result, run_cpsat
from fdcuts_cli.support.files import write_file

PARTS = "sums", "timetables", "replans", "large"
_WITH_PEER = "sums", "timetables"


def result_of(tool: str, part: str, name: str, options: argparse.Namespace) -> Result:
    """Return one run's result, from the folder of results if it is there."""
    path = Path(options.out, f"{tool}-{name}-{options.time_limit:g}.json")
    if not path.exists():
        with tempfile.TemporaryDirectory() as place:
            posed = case(part, name, folder := Path(place))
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
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    work = [("cpsat", part, name) for part in _WITH_PEER[::-1] for name in names(part)]
    with ThreadPoolExecutor(options.jobs) as threads:
        list(threads.map(lambda one: result_of(one[0], one[1], one[2], options), work))


if __name__ == "__main__":
    main()
