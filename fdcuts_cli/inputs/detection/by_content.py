"""Reads a text whose format may be open, by trying each format that its rows could be in.

This comes last: after the user's choice, what the text declares, and the file's ending. Where the
candidates give different graphs, the user is wanted to choose.
"""

import shlex
from dataclasses import dataclass, replace

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.detection.candidates import (
    FormatCandidate,
    find_candidates,
    map_format,
    section,
)
from fdcuts_cli.inputs.formats.plain.columns import Layout, column_flag, layouts
from fdcuts_cli.inputs.formats.plain.edge_list import weights_of
from fdcuts_cli.inputs.formats.plain.unread import finer_ids, sample, yes_or_no
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.formats.registry import FORMATS
from fdcuts_cli.inputs.tables.dialect import Lists
from fdcuts_cli.inputs.tables.header_words import heading, known_pairs
from fdcuts_cli.inputs.tables.leftovers import leftover
from fdcuts_cli.inputs.tables.offers import Offer, outcome, question
from fdcuts_cli.inputs.tables.rows import Rows, shown
from fdcuts_cli.support.errors import InputError

_EDGE_LIST, _GROUPS, _MATRIX = FORMATS["edge-list"], FORMATS["groups"], FORMATS["matrix"]
_NAMED_IN_ROWS = ("edge-list", "adjacency-list", "sets", "sif", "counted")
_NONE = "The file may be none of these; docs/reference/graphs.md describes the formats."


class _Misread(InputError):
    """A reading leaves syntax in a name."""


@dataclass(frozen=True)
class _Choice:
    """One way to read a text, and the flags that ask for it."""

    form: Format
    file: Context
    flags: str
    meaning: str
    layout: Layout | None = None


def read_as(text: str, form: Format | None, file: Context) -> tuple[Graph, Format, Context]:
    """Read a text in a settled format, or in the only way that its rows allow."""
    if form and form is not _EDGE_LIST:
        graph = form.read(text, file)
        if form.name in _NAMED_IN_ROWS:
            _check_names(graph, Rows(text, file, lists=True), _Choice(form, file, "", ""), file)
        return graph, form, file
    rows = Rows(text, replace(file, chosen=form is not None), lists=form is None)
    if not rows.file.chosen and (name := map_format(rows)):
        raise file.error(
            f"its lines are laid out as in a {name.upper()} file; use --input-format {name}. "
            + _NONE
        )
    candidates = {} if file.chosen else find_candidates(rows)
    choices, alone = _choices(rows, candidates)
    readings: list[tuple[_Choice, Graph | InputError]] = []
    failure = None
    for choice in choices:
        tried_as = _attempt(text, rows, choice, file)
        if isinstance(tried_as, InputError) and choice.form is not _GROUPS:
            failure = failure or tried_as
            if choice.form is _EDGE_LIST and sum(c.form is _EDGE_LIST for c in choices) == 1:
                continue
        readings.append((choice, tried_as))
    groups, tried = candidates.get("groups"), {choice.form for choice in choices}
    unread = not any(isinstance(r, Graph) for c, r in readings if c.form is not _GROUPS)
    if groups and unread and (groups.strong or _GROUPS in tried):
        problem = str(failure).removeprefix(file.where).lstrip(",: ")
        ticks = _MATRIX in tried and rows.head[0][1][0]  # a matrix's corner is usually empty
        other = f"Read otherwise, it fails: {problem}" if failure and not ticks else _NONE
        raise file.error(f"if {groups.meaning}, use --input-format groups. {other}")
    if isinstance(failure, _Misread) and not any(isinstance(r, Graph) for _, r in readings):
        raise failure
    if len(readings) > 1 and len({_identity(result) for _, result in readings}) > 1:
        raise question(file.where, [_offer(*reading) for reading in readings], end=_NONE)
    choice, result = readings[-1] if readings else (choices[0], failure)
    if isinstance(result, Graph) and (alone or choice.form is _EDGE_LIST):
        _check_left_out(text, rows, choice, result, file)
        return result, choice.form, choice.file
    raise failure or AssertionError


def _attempt(text: str, rows: Rows, choice: _Choice, wanted: Context) -> Graph | InputError:
    """Read a text in one way. `wanted` holds the flags that the user gave."""
    try:
        graph = choice.form.read(text, choice.file)
        if choice.form.name in _NAMED_IN_ROWS:
            _check_names(graph, rows, choice, wanted)
    except InputError as error:
        unasked = choice.form is _EDGE_LIST and not (rows.file.chosen or rows.file.columns)
        if unasked and (evidence := section(rows)):
            return rows.file.error(
                f"the rows do not look like edges: {evidence}. If they are, use --input-format "
                "edge-list; docs/reference/graphs.md describes the other formats"
            )
        return error
    return graph


def _check_names(graph: Graph, rows: Rows, choice: _Choice, wanted: Context) -> None:
    """Refuse a reading that leaves syntax in a name, or only warn if the user named its format."""
    header = choice.layout.header if choice.layout else None
    headed = bool(header and (wanted.columns or known_pairs(header)))
    if not (evidence := leftover(graph.labels, rows, headed)):
        return
    if not wanted.chosen:
        raise _Misread(
            f"{wanted.where}: the rows do not look like edges: {evidence}. Correct the file, or if "
            f"that is a name, use --input-format {choice.form.name}. {_NONE}"
        )
    choice.file.warnings.append(evidence.replace("would be", "is read as", 1))


def _check_left_out(text: str, rows: Rows, choice: _Choice, graph: Graph, wanted: Context) -> None:
    """Ask about a column that could change an edge list, or warn if the user's flags settle it."""
    if not (layout := choice.layout):
        return
    if wanted.columns and (finer := finer_ids(rows, layout)):
        choice.file.warnings.append(
            f"vertices that share a name are merged; --columns {','.join(column_flag(rows, finer))}"
            " tells them apart"
        )
    if (column := yes_or_no(rows, layout)) is None:
        return
    weighs = weights_of(rows, layout) in (None, column)
    if weighs and wanted.min_weight is not None:
        return
    why = f"{sample(rows, layout).name(column)} says yes of some rows and no of others"
    if wanted.chosen:
        choice.file.warnings.append(f"{why}, and all are read as edges")
        return
    given = f" --columns {shlex.quote(','.join(wanted.columns))}" if wanted.columns else ""
    offers = [Offer(f"--input-format edge-list{given}", outcome(graph), "every row is an edge")]
    if weighs:
        file = replace(choice.file.afresh(choice.file.columns, choice.file.chosen), min_weight=1)
        kept = outcome(_EDGE_LIST.read(text, file))
        offers.insert(0, Offer(f"--min-weight 1{given}", kept, "only the rows that say yes"))
    raise question(wanted.where, offers, f"{why}. To keep other rows than these, remove the rest.")


def _choices(rows: Rows, candidates: dict[str, FormatCandidate]) -> tuple[list[_Choice], bool]:
    """List the readings to try, the edge lists last. Tell whether edge lists are ruled out."""
    file, sure = (
        rows.file,
        {name: candidate for name, candidate in candidates.items() if candidate.sure},
    )

    def others(found: dict[str, FormatCandidate]) -> list[_Choice]:
        return [
            _Choice(FORMATS[name], file.afresh(), f"--input-format {name}", candidate.meaning)
            for name, candidate in found.items()
        ]

    if isinstance(rows.dialect, Lists) or (sure and not file.chosen):
        return others(sure or candidates), True
    tables = layouts(rows)
    if (
        "groups" in candidates
        and not candidates["groups"].strong
        and len(candidates) == len(tables) == 1
    ):
        candidates = {}
    if tables[0].sure or file.chosen:
        warnings = [
            f"read as an edge list by its ending; if {candidate.meaning}, use --input-format {name}"
            for name, candidate in candidates.items()
            if candidate.sure or name == "counted" or (name == "groups" and candidate.strong)
        ]
        file = replace(file, warnings=[] if tables[0].sure else warnings)
        candidates = {
            name: candidate
            for name, candidate in candidates.items()
            if candidate.strong and not file.chosen
        }
    elif file.columns:
        candidates = {
            name: candidate
            for name, candidate in candidates.items()
            if name in ("counted", "metis")
        }
    if not file.columns and (finer := finer_ids(rows, tables[0])):
        tables = [finer, *(layout for layout in tables if layout.ends != finer.ends)]
    if len(tables) == 1:
        flags, meaning = "--input-format edge-list", _meaning(rows, tables[0])
        return [*others(candidates), _Choice(_EDGE_LIST, file, flags, meaning, tables[0])], False
    headed = "groups" in candidates and sum(heading(x).is_thing for x in tables[0].header or ()) > 1
    offered = [layout for layout in tables if layout.header or not headed]
    return [
        *others(candidates),
        *(_table_choice(rows, layout, tables) for layout in offered),
    ], False


def _table_choice(rows: Rows, layout: Layout, tables: list[Layout]) -> _Choice:
    """Return the reading of one layout of an edge list, with the flags that choose it.

    A doubtful header is chosen by naming its columns, and declined by naming the format.
    """
    declined = any(other.start > layout.start for other in tables)
    columns = column_flag(rows, layout)
    flags = ["--input-format edge-list"] * declined
    if not declined or columns != ("1", "2") or sum(t.start == layout.start for t in tables) > 1:
        flags.append(f"--columns {shlex.quote(','.join(columns))}")
    file = rows.file.afresh(columns, chosen=declined or rows.file.chosen)
    return _Choice(_EDGE_LIST, file, " ".join(flags), _meaning(rows, layout), layout)


def _meaning(rows: Rows, layout: Layout) -> str:
    tail, head = (end + rows.margin + 1 for end in layout.ends)
    if layout.start == len(rows.head):
        return f"line {rows.head[-1][0]} is a header"
    line, cells = rows.head[layout.start]
    edge = shown([cells[end] for end in layout.ends if end < len(cells)])
    where = (
        f"columns {tail} and {head} hold the edges" if len(cells) > 2 else "each line is an edge"
    )
    return f"{where}, from '{edge}' on line {line}"


def _identity(result: Graph | InputError) -> object:
    """Return a key that is equal for readings that join the same names, in any order."""
    if isinstance(result, InputError):
        return str(result)
    names = [str(label) for label in result.labels]
    order = sorted(range(result.n), key=names.__getitem__)
    return tuple(names[v] for v in order), result.subgraph(order).checksum


def _offer(choice: _Choice, result: Graph | InputError) -> Offer:
    asks = isinstance(result, InputError) and "\n  --" in str(result)
    return Offer(choice.flags, "it asks for --columns" if asks else outcome(result), choice.meaning)
