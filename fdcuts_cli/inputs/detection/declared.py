"""Tells the format of a text from what its first lines declare, or else from its ending."""

import re
from contextlib import suppress

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.formats.registry import FORMATS
from fdcuts_cli.inputs.formats.scanning import is_whole
from fdcuts_cli.inputs.unsupported_formats import refuse_foreign_text
from fdcuts_cli.support.errors import InputError

_BY_ENDING = {ending: form for form in FORMATS.values() for ending in form.endings}
ENDINGS = (*_BY_ENDING, "txt", "csv", "tsv", "adj")
"""The endings of graph files. The last few say nothing of the format."""


def settled_format(text: str, ending: str, where: str) -> Format | None:
    """Return the format that the text declares or its ending names, if there is one."""
    head = text[: 2**16].lstrip()
    if form := next((form for form in FORMATS.values() if form.declares(head)), None):
        return form
    refuse_foreign_text(head, where)
    if ending in _BY_ENDING and not _is_misnamed_edge_list(ending, text):
        return _BY_ENDING[ending]
    if re.match(r'(?i)<\?xml|<!doctype|<html|[{\[]\s*+(\{\s*+)?"[^"\n]*+"\s*+:[^\n]*:', head):
        raise InputError(f"{where} is JSON, XML or HTML in no graph format that fdcuts reads")
    if ending in ("csv", "tsv"):
        return None
    if re.match(r"(?i)(c\b[^\r\n]*+\s++|[#%][^\r\n]*+\s++)*+e[ \t]+\d+[ \t]+\d", head):
        return FORMATS["dimacs"]  # edges alone: the error names the missing header
    if re.match(r"[?-~]++[ \t]*+([\r\n]|$)", head):
        with suppress(InputError):
            FORMATS["graph6"].read(text.split(None, 1)[0], Context(where))
            if re.fullmatch(r"[^,;\t]*+", head) and " " not in head.split("\n", 2)[:2][-1].strip():
                return FORMATS["graph6"]
    return None


def _is_misnamed_edge_list(ending: str, text: str) -> bool:
    """Tell whether a `.net`, `.gr` or `.graph` file is a plain edge list with no header."""
    if ending not in ("net", "gr", "graph"):
        return False
    lines = text[: 2**16].splitlines()[: -1 if len(text) > 2**16 else None]
    rows = [re.split(r"[\s,;]+", line.strip()) for line in lines if re.match(r"\s*[^\s#%]", line)]
    if len(rows) < 2 or len(rows[0]) < 2 or len(set(map(len, rows))) > 1:
        return False
    if ending == "graph":  # METIS has a line for each vertex, and no more
        return not is_whole(rows[0][0]) or int(rows[0][0]) < len(rows) - 1
    return not any(row[0][:1] == "*" or (row[0] == "p" and len(row) > 3) for row in rows)
