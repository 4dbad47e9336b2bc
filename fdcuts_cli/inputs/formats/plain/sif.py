"""Cytoscape's simple interaction format: a node, a kind of interaction, and its targets."""

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.cells import split
from fdcuts_cli.inputs.tables.header_words import key, known_pairs
from fdcuts_cli.inputs.tables.lines import data_lines, mend_line_ends
from fdcuts_cli.inputs.tables.names import Names
from fdcuts_cli.inputs.tables.rows import shown


def read(text: str, file: Context) -> Graph:
    """Read a SIF file.

    In a file with tabs, names may hold blanks. A node may stand alone on its line.
    """
    text, names = mend_line_ends(text), Names(file)
    tabs = (
        any("\t" in line.strip() for _, line in data_lines(text, file)) if "\t" in text else False
    )
    kinds: set[str] = set()
    alone = []
    for line, words in data_lines(text, file):
        cells = [c for c in map(str.strip, words.split("\t")) if c] if tabs else split(words, " ")
        if not all(cells) or len(cells) in (0, 2):
            raise file.error(
                f"expected a node, an interaction and its targets, found {shown(cells)!r}; "
                "plain pairs need --input-format edge-list",
                line,
            )
        if not names.index and not kinds and _is_header(cells):
            file.notes.append(f"line {line} is read as the column names ({', '.join(cells)})")
            kinds.add("")
            continue
        kinds.update(cells[1:2])
        alone += [(line, cells)] * (len(cells) == 1 and " " in cells[0])
        names.join(cells[0], cells[2:])
    for line, cells in alone:
        if kinds.intersection(cells[0].split()[1:-1]):
            raise file.error(f"{shown(cells)!r} has blanks where the other lines have tabs", line)
    if not names.index:
        raise file.no_rows()
    return names.graph()


def _is_header(cells: list[str]) -> bool:
    return (
        len(cells) == 3
        and (known_pairs(cells) == [(0, 2)] or key(cells[1]) == "interaction type")
        and len(cells[0]) > 1
    )


FORMAT = Format("sif", ("sif",), read)
