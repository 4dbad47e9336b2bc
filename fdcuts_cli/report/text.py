"""Numbers, environments and whole runs as text."""

from collections.abc import Iterable, Sequence

from fdcuts_cli.records.codec import Json, to_json
from fdcuts_cli.records.runs import BenchRun, Environment, Header, Run
from fdcuts_cli.report.table import Table
from fdcuts_cli.support.files import json_lines
from fdcuts_cli.workers.environment import machine

SCHEMA = 1
NOT_IN_CSV = (
    "environment",
    "searches",
    "coloring",
    "proof",
    "seeds",
    "rounds",
    "derived",
    "color_names",
    "kind",
    *("chromatic", "counts", "loads", "moves", "new", "gone"),
)


def or_dash(value: object, spec: str = "") -> str:
    """Format a value that may be missing."""
    return "-" if value is None else format(value, spec)


def short_count(count: int | None) -> str:
    """Write a count in at most five characters.

    >>> [short_count(count) for count in (2628, 104544, 1830000, 738730304, 3 * 10**16)]
    ['2628', '105k', '1.8M', '739M', '3e16']
    """
    if count is None or count < 100_000:
        return or_dash(count)
    for power, unit in ((3, "k"), (6, "M"), (9, "G"), (12, "T")):
        if (scaled := count / 10**power) < 999.5:
            return f"{scaled:.{int(scaled < 9.95)}f}{unit}"
    return f"{count:.0e}".replace("+", "")


def two_decimals(bound: float | None) -> str:
    """Round to two decimals, as the paper does, or to more where two would look whole.

    >>> [two_decimals(bound) for bound in (2.4286, 6, 5.999, 25.0004)]
    ['2.43', '6.00', '5.999', '25.0004']
    """
    if bound is None:
        return "-"
    digits = next((d for d in range(2, 10) if round(bound, d) % 1), 2)
    return f"{bound:.{digits}f}"


def describe_environment(environment: Environment) -> str:
    """Describe the versions and the hardware in one sentence."""
    names = {
        "fdcuts": "fdcuts",
        "python": "Python",
        "pulp": "PuLP",
        "cbc": "CBC",
        "cbcbox": "cbcbox",
        "highs": "HiGHS",
        "scip": "SCIP",
        "glpk": "GLPK",
        "gurobi": "Gurobi",
        "cplex": "CPLEX",
    }
    versions = ", ".join(f"{names[k]} {environment[k]}" for k in names if k in environment)
    jobs = environment.get("jobs", 1)
    return (
        f"{versions}; {environment.get('cpu')}, {environment.get('cores')} cores, "
        f"{environment.get('memory_gib')} GiB, {environment.get('system')}; "
        f"{jobs} job{'s' * (jobs != 1)} at a time."
    )


def merged_environment(base: Environment, runs: Iterable[Run]) -> Environment:
    """Add the versions of the solvers that the runs used."""
    used = ((run.solver, run.environment or {}) for run in runs if isinstance(run, BenchRun))
    return {**base, **{solver: versions[solver] for solver, versions in used if solver in versions}}


def json_document(environment: Environment, runs: Iterable[Json]) -> str:
    """Return the JSON that every command prints."""
    return json_lines({"schema": SCHEMA, "environment": environment, "runs": list(runs)})


def graph_document(header: Header, runs: Iterable[Json]) -> str:
    """Return a command's JSON for runs that are all on one graph and were computed here."""
    return json_document(machine(), ({**to_json(header), **run} for run in runs))


def flat_table(runs: Iterable[Json], omit: Sequence[str] = ()) -> Table:
    """Tabulate every field at full precision, for CSV. `seconds.solve` becomes `seconds_solve`.

    The options come last, so that they move no other column.
    """

    def flatten(fields: Json, prefix: str = "") -> Iterable[tuple[str, str]]:
        for key, value in fields.items():
            if isinstance(value, dict):
                yield from flatten(value, f"{prefix}{key}_")
            elif prefix + key in ("input_warnings", "input_unread"):
                yield prefix + key, " | ".join(value)
            else:
                yield prefix + key, "" if value is None else str(value)

    rows = [dict(flatten({k: v for k, v in run.items() if k not in omit})) for run in runs]
    headers = list(dict.fromkeys(key for row in rows for key in row))
    headers.sort(key=lambda key: key.startswith("options_"))
    return Table(headers, [[row.get(key, "") for key in headers] for row in rows])
