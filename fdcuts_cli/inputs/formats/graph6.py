"""graph6, as `geng` writes it, and digraph6. Lines of sparse6 may stand among them."""

import re

from fdcuts_cli.inputs.formats import nauty
from fdcuts_cli.inputs.formats.protocol import Format

FORMAT = Format(
    "graph6",
    ("g6", "graph6", "d6"),
    nauty.read,
    re.compile(r">>(di)?graph6<<|&[?-~]++[ \t]*+(?:[\r\n]|\Z)").match,
    nauty.split,
)
