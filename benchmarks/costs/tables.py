"""The tables of the study of `assign`, each with its verdict on the targets."""

from statistics import fmean

from benchmarks.costs.cases import SUMS
from benchmarks.costs.runs import Result
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment

Results = dict[str, dict[str, Result]]
"""Each tool's result on each case."""

_OURS = {
    "cost": "cost",
    "lower": "lower",
    "certified": "certified",
    "cliques": "by_cliques",
    "+ cycles": "by_cycles",
    "assign (s)": "seconds",
    "verify (s)": "verify",
    "MB": "megabytes",
}
_PEERS = {"CP-SAT cost": "cost", "CP-SAT bound": "lower", "CP-SAT (s)": "seconds"}
_QUICK_PEER, _QUICK_REPLAN = 10, 5


def table_of(part: str, rows: Results, seconds: float, jobs: int = 1) -> Table:
    """Return one part's table. A rejected certificate or a contradiction stops the study."""
    for name, row in rows.items():
        _check(name, row)
    ours = [row["fdcuts"] for row in rows.values()]
    peers = [row["cpsat"] for row in rows.values() if "cpsat" in row]
    known = ["survey bound", "best sum"] * (part == "sums")
    lines = [
        [
            name,
            *map(str, SUMS["graphs"].get(name, [])),
            *(_cell(row["fdcuts"][key]) for key in _OURS.values()),
            *(_cell(row["cpsat"][key]) for key in _PEERS.values() if peers),
        ]
        for name, row in rows.items()
    ]
    caption, verdict = _VERDICTS[part](rows)
    notes = [*verdict, *_notes_on_fdcuts(ours), *_notes_on_peer(peers)]
    method = f"Each run has {seconds:g} s, one core and 1 GB. 'make assign-study' repeats it."
    first = next(one["environment"] for one in ours if not one["killed"])
    machine = describe_environment({**first, "jobs": jobs})
    headers = ["case", *known, *_OURS, *(_PEERS if peers else ())]
    return Table(headers, lines, (0,), caption, [*notes, f"{method} {machine}"])


def _cell(value: float | None) -> str:
    return "-" if value is None else f"{value:.1f}" if isinstance(value, float) else str(value)


def _check(name: str, row: dict[str, Result]) -> None:
    costs = [one["cost"] for one in row.values()] + SUMS["graphs"].get(name, [])[1:]
    least = min((cost for cost in costs if cost is not None), default=None)
    if row["fdcuts"]["verdict"] == "rejected":
        raise SystemExit(f"the certificate of {name} is rejected")
    for one in row.values():
        if least is not None and (one.get("feasible") is False or (one["lower"] or 0) > least):
            raise SystemExit(f"a bound on {name} is above a colouring that costs {least}")


def _proved(one: Result) -> bool:
    bound = one["certified"] if "certified" in one else one["lower"]
    return (
        one["cost"] is not None and bound == one["cost"] and one.get("verdict") in (None, "valid")
    )


def _sums(rows: Results) -> tuple[str, list[str]]:
    notes = []
    for tool, title in ("fdcuts", "fdcuts, each with a verified certificate,"), ("cpsat", "CP-SAT"):
        results = [(row[tool], SUMS["graphs"][name][1]) for name, row in rows.items()]
        excess = [max(one["cost"] / best - 1, 0) for one, best in results if one["cost"]]
        notes.append(
            f"{title} proves the least sum on {sum(_proved(one) for one, _ in results)} of "
            f"{len(rows)}. It meets the best published sum on {sum(x <= 0 for x in excess)}, and "
            f"is {fmean(excess):.2%} above it on average over {len(excess)}."
        )
    targets = (
        "The targets are 45 proved, 60 met, and 1% on average. A sum below the published one "
        "counts as equal to it, and is no record: we have not seen the latest papers' tables."
    )
    return "The least sum of colours, on renumbered graphs.", [*notes, targets, SUMS["source"]]


def _timetables(rows: Results) -> tuple[str, list[str]]:
    pairs = [(row["fdcuts"], row["cpsat"]) for row in rows.values()]
    costs = [[float("inf") if x["cost"] is None else x["cost"] for x in pair] for pair in pairs]
    quick = [ours for ours, peer in pairs if _proved(peer) and peer["seconds"] <= _QUICK_PEER]
    return "Generated timetables, named by kind, exams, seed and any spare periods.", [
        f"fdcuts is no dearer than CP-SAT on {sum(a <= b for a, b in costs)} of {len(rows)} (the "
        f"target is nine in ten), and cheaper on {sum(a < b for a, b in costs)}.",
        f"CP-SAT proves {len(quick)} within {_QUICK_PEER} s, and lower meets the cost on "
        f"{sum(one['lower'] == one['cost'] for one in quick)} of those (the target is all).",
    ]


def _replans(rows: Results) -> tuple[str, list[str]]:
    ours = [row["fdcuts"] for row in rows.values()]
    quick = sum(_proved(one) and one["seconds"] <= _QUICK_REPLAN for one in ours)
    return "The fewest moves among 500 exams, after 10 late enrolments that each clash.", [
        f"{quick} of {len(ours)} are proved and verified within the target of {_QUICK_REPLAN} s."
    ]


def _large(rows: Results) -> tuple[str, list[str]]:
    ours = [row["fdcuts"] for row in rows.values()]
    answered = sum(one["cost"] is not None and one["verdict"] == "valid" for one in ours)
    return "Timetables of 5,000 exams and 40 periods.", [
        f"{answered} of {len(ours)} get a colouring and a verified bound."
    ]


_VERDICTS = {"sums": _sums, "timetables": _timetables, "replans": _replans, "large": _large}


def _notes_on_fdcuts(ours: list[Result]) -> list[str]:
    roots = [one for one in ours if None not in (one["by_cliques"], one["by_cycles"])]
    gains = [(one["by_cycles"] - one["by_cliques"]) / (one["certified"] or 1) for one in roots]
    slow = sum(one["verify"] > one["seconds"] for one in ours)
    cycles = (
        f"Of the {len(roots)} runs that went on to cycles, they raise it on "
        f"{sum(gain > 0 for gain in gains)}, by at most {max(gains):.1%} of the certified bound."
        if roots
        else "No run went on to cycles."
    )
    return [
        "The column 'cliques' is the best bound from cliques with no branching, and '+ cycles' "
        f"adds the paper's odd cycles of overlap 1. {cycles}",
        f"{sum(one['verdict'] == 'valid' for one in ours)} of {len(ours)} certificates are "
        f"verified. verify takes longer than assign on {slow}. Both times are of the whole "
        "command. As for bound, the limit leaves out the loading of the searches.",
    ]


def _notes_on_peer(peers: list[Result]) -> list[str]:
    if not peers:
        return []
    share = min((one["core"] for one in peers if one["seconds"] > _QUICK_PEER), default=1)
    return [
        f"CP-SAT is that of {peers[0]['version']}, with one worker and linearization level 2, on "
        "the assignment model with clique rows and DSATUR's colouring as a hint. Its time is of "
        f"the solve alone. It passed the limit on memory or on building in "
        f"{sum(one['killed'] for one in peers)} runs, which keep their best so far. Each long run "
        f"had at least {share:.0%} of a core."
    ]
