"""Reads stored campaigns back: a folder of records, or a file of `--format json` output."""

from collections.abc import Sequence
from pathlib import Path

from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.records.codec import Json, Malformed, from_json
from fdcuts_cli.records.runs import RUN_KINDS, BenchRun, PaperCell, Run, run_from_json, run_type
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import read_json
from fdcuts_cli.workers.store import RECORD_NAMES, read_record


def _by_place(records: list[Json]) -> list[Json]:
    """Return records, given oldest first, in the order in which their commands listed them."""
    commands: dict[int, int] = {}

    def place(age: int) -> list[int]:
        match records[age].get("place"):
            case [int(command), int(graph), int(row)]:
                return [commands.setdefault(command, age), graph, row]
        return [age]

    return [records[age] for age in sorted(range(len(records)), key=place)]


def _listed(path: Path, *keys: str) -> list[Json]:
    """Return those runs in a command's JSON output that have all these keys."""
    match read_json(path):
        case {"schema": 1, "runs": list(runs)}:
            return [run for run in runs if isinstance(run, dict) and set(keys) <= set(run)]
    return []


def _of_known_kind(file: Path) -> Json:
    """Return a file's record, and refuse one whose kind of run this release does not know."""
    record = read_record(file)
    try:
        run_type(record["run"])
    except InputError as error:
        raise InputError(f"{file}: {error}") from error
    return record


def read_runs(path: Path, notify: Notify, by_place: bool = False) -> list[Run]:
    """Return the runs, oldest first or `by_place`. A damaged record costs only itself."""
    if path.is_dir():
        records = []
        patterns = RECORD_NAMES, *(f"{kind}-*.json" for kind in RUN_KINDS)
        for file in sorted({file for pattern in patterns for file in path.glob(pattern)}):
            try:
                records.append(_of_known_kind(file))
            except InputError as error:
                notify(f"warning: skipped: {error}")
        records.sort(key=lambda record: str(record.get("stored")))
        runs = [record["run"] for record in (_by_place(records) if by_place else records)]
    else:
        runs = _listed(path, "seconds", "status")
    if not runs:
        raise InputError(f"{path} holds no rows of bench, bound or assign; store some with --out")
    try:
        return [run_from_json(run) for run in runs]
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    except Malformed as error:
        raise InputError(
            f"{path} holds a row with a missing or malformed field: {str(error)!r}"
        ) from error


def read_cells(path: Path) -> list[PaperCell]:
    """Return the runs of `reproduce` in a JSON file, if it has any."""
    try:
        return [from_json(PaperCell, cell) for cell in _listed(path, "verdict")]
    except Malformed as error:
        raise InputError(f"{path} holds a cell with a malformed field: {str(error)!r}") from error


def in_command_order(runs: Sequence[Run]) -> list[Run]:
    """Sort stored runs as their command lists them: by graph, then by each flag's values.

    Several commands may share a folder, so graphs and values rank by where they first occur.
    """
    ranks: dict[tuple[int, object], int] = {}

    def place(run: Run) -> list[int]:
        axes: list[object] = [type(run), run.instance, run.checksum]
        if isinstance(run, BenchRun):
            axes[0] = run.integer, run.minimize
            method = run.solver, run.lp_method  # one solver may leave empty what another shows
            axes += [run.model, run.cuts, run.solver, method, run.symmetry, run.separate]
        return [ranks.setdefault(axis, len(ranks)) for axis in enumerate(axes)]

    return sorted(runs, key=place)
