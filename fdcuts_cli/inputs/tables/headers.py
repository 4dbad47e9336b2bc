"""What the words in a table's header say of their columns."""

import re
from itertools import combinations

from fdcuts_cli.inputs.tables.names import canonical

INDEX = re.compile(r"|#|unnamed 0|index|row( ?(id|no|number))?|edge( ?(id|no|number))?")
"""A column that only numbers the rows."""
ID = re.compile(r"id|no|nr|number|key|pk|\w+ id")
"""One that may number the rows, or may be a vertex."""
MEASURE = re.compile(
    r"weight|count|cost|capacity|distance|length|score|time|timestamp|date|type|relation"
)
"""One that says something of an edge."""

NO_WEIGHT = re.compile(r"timestamp|date|year|type")
"""One that may hold numbers, and no weights."""
NEIGHBORS = re.compile(r"(neighbou?r|adjacen[ct]|conflict|edge|friend)[a-z]*( ?(list|1|with|to))?")
"""One that lists a vertex's neighbours."""
RELATION = re.compile(
    r"\b(to|with|other|second|right|away|target|dest\w*|neighbou?rs?|adjacen\w+|friends?|partner"
    r"|conflict\w*|clash\w*|opponent|rival|enemy|parent|child|manager|boss|mentor|prereq\w*"
    r"|(pre|suc)[cd]e\w+|depend\w+|follow\w+|cited|loser|receiver|recipient|next|related)\b"
)
"""A word that heads a column by its relation to another of the same kind."""

_TAILS = "source|src|from|tail|start|origin"
_HEADS = "target|tgt|dst|dest|destination|to|head|end|sink"
_THING = r"(?:node|vertex)? ?(?:id)?"
_ENDS = (
    (rf"{_THING} ?(?:{_TAILS}) ?{_THING}", rf"{_THING} ?(?:{_HEADS}) ?{_THING}"),
    (r"(?:node|vertex|id) ?[1a]", r"(?:node|vertex|id) ?[2b]"),
    (r"(?:source|src|from) \w+", r"(?:target|dst|dest|destination|to) \w+"),
    ("u", "v"),
    ("row", "col|column"),
    ("subject", "object"),
)
_SUFFIXES = ("1", "2"), ("0", "1"), (" a", " b"), (" x", " y"), (" i", " j")


def key(cell: str) -> str:
    """A header without its case and punctuation."""
    return re.sub(r"[\s_.:-]+", " ", canonical(cell).casefold()).strip()


def known_pairs(cells: list[str]) -> list[tuple[int, int]]:
    """The pairs of columns that a header calls the ends of an edge, such as source and target.

    `from` and `to` beside `start` and `end` are two pairs, since either may be a span of time.
    """
    keys = [key(cell) if len(cell) < 40 else "" for cell in cells[:100]]
    for tail, head in _ENDS:
        tails = [j for j, name in enumerate(keys) if re.fullmatch(tail, name)]
        heads = [j for j, name in enumerate(keys) if re.fullmatch(head, name)]
        if pairs := list(zip(tails, heads, strict=False)):
            exact = [(a, b) for a, b in pairs if (keys[a], keys[b]) == ("source", "target")]
            before = [j for j in range(min(pairs[0])) if not _is_index(keys[j])]
            if len(before) > 1 and keys[pairs[0][0]] in ("start", "from", "row"):
                pairs.append((before[0], before[1]))
            return exact[:1] or pairs
    return []


def _is_index(name: str) -> bool:
    return bool(INDEX.fullmatch(name) or ID.fullmatch(name) or MEASURE.fullmatch(name))


def twin_pairs(cells: list[str]) -> list[tuple[int, int]]:
    """The pairs of columns whose headers differ only in a final 1 and 2, or a and b."""
    return [
        (i, j)
        for (i, a), (j, b) in combinations(enumerate(map(key, cells[:20])), 2)
        for x, y in _SUFFIXES
        if (len(a) > len(x) + 2 and a.endswith(x) and b == a.removesuffix(x) + y)
        or (a, b) == (x.strip(), y.strip()) == ("i", "j")
    ]
