"""The reading `groups`. The members are the vertices, joined when they share a group."""

import re

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.groups import exam, json_groups
from fdcuts_cli.inputs.formats.groups.roster import has_blocks
from fdcuts_cli.inputs.formats.groups.table import graph_of_table
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.reader import read_table


def read(text: str, file: Context) -> Graph:
    """Read an ITC 2007 file, JSON or a table."""
    if exam.START.match(text) or (
        not file.chosen and re.search(r"(?i)\.exam\b[.\w]*$", file.where)
    ):
        return exam.read(text, file)
    if json_groups.START.match(text):
        return json_groups.read(text, file)
    roster = not file.columns or sorted(map(str.lower, file.columns)) == ["cells", "header"]
    return graph_of_table(read_table(text, file, mark="\t" * (roster and has_blocks(text))))


FORMAT = Format("groups", ("exam",), read, exam.START.match)
