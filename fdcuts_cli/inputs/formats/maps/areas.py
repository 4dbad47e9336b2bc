"""What GAL and GWT share: the header, and neighbours that should name each other."""

import re
from collections.abc import Iterator

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.tables.lines import every_line
from fdcuts_cli.inputs.tables.names import Names

Line = tuple[int, list[str]]

GEODA_HEADER = re.compile(r"[01][ \t]++[1-9]\d*+[ \t]++\S[^\r\n]*[ \t][^\s\d.+-]\S*+[ \t]*+[\r\n]")
"""`0 <areas> <layer> <id field>`. Some programs write 1 for the 0."""
_WORD = re.compile(r'"([^"]++)"|(\S++)')


def lines(text: str, file: Context) -> Iterator[Line]:
    """Yield the number and the words of each line that is not blank."""
    for number, line in enumerate(every_line(scanning.unix_lines(text), file), 1):
        if words := [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split():
            yield number, words


def is_whole_text(head: str) -> bool:
    """Tell whether the head that `declares` is given holds all of the file."""
    return len(head) < 60_000


def header(rows: Iterator[Line], file: Context) -> int:
    """Take the first line, and return the number of areas."""
    number, words = next(rows, (1, [""]))
    count = words[1] if words[0] in ("0", "1") and len(words) not in (1, 3) else " ".join(words)
    if not scanning.is_whole(count):
        found = scanning.quote(" ".join(words))
        raise file.error(
            f"expected the header '<areas>' or '0 <areas> <layer> <id field>', found {found}",
            number,
        )
    limits.check_size(file.where, int(count))
    return int(count)


def one_sided(names: Names) -> str | None:
    """Return the warning for areas that list a neighbour which does not list them."""
    tails, heads = np.frombuffer(names.ends, np.intc).astype(np.int64).reshape(-1, 2).T
    lone = np.flatnonzero(~np.isin(tails << 32 | heads, heads << 32 | tails))
    if not len(lone):
        return None
    ids = list(names.index)
    area, other = (scanning.quote(ids[ends[lone[0]]]) for ends in (tails, heads))
    return (
        f"{area} lists {other}, which does not list it ({len(lone):,} in all); each such pair is "
        "an edge. Nearest neighbours look like this, and so does a file that is cut short"
    )
