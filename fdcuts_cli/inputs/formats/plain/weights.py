"""Which column of a table holds the weights of its edges, and what each weighs."""

import math
import re
from collections.abc import Sequence

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cell_words import YES, folded
from fdcuts_cli.inputs.tables.cells import error_in, is_number
from fdcuts_cli.inputs.tables.header_words import ID, INDEX, NO_WEIGHT, key

_ATTRIBUTE = re.compile(r"""\bweight['"]? ?[:=] ?"?(?:np\.\w+\()?([-+.\deE]++)""")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def weight_column(
    body: Sequence[list[str]], titles: Sequence[str], ends: tuple[int, int], file: Context
) -> int | None:
    """Return the column headed `weight`, or else the only further one that holds numbers."""
    keys = dict(enumerate(map(key, titles)))
    further = [
        j
        for j in range(0 if titles else min(ends), min(max(map(len, body), default=0), 100))
        if j not in ends
        and not (j in keys and any(word.fullmatch(keys[j]) for word in (INDEX, ID, NO_WEIGHT)))
    ]
    able = [j for j in further if keys.get(j) in ("weight", "weights", "edge weight")] or [
        j
        for j in further
        if any(is_number(row[j]) or _ATTRIBUTE.search(row[j]) for row in body if j < len(row))
    ]
    if len(able) > 1 and file.min_weight is not None:
        columns = " and ".join(repr(titles[j]) if j in keys else str(j + 1) for j in able)
        raise file.error(
            f"--min-weight needs one column of weights, and columns {columns} could each be it; "
            "give one the header 'weight', or remove the others"
        )
    return able[0] if len(able) == 1 else None


def weight(cells: list[str], column: int, file: Context, line: int) -> float:
    """Return a row's weight, from a number or from `{'weight': 2}`. NaN if it has none."""
    cell = cells[column] if column < len(cells) else ""
    try:
        return float(cell)
    except ValueError:
        if match := _ATTRIBUTE.search(cell):
            cell = match[1]
    if file.min_weight is not None and (problem := error_in(cell)):
        raise file.error(problem, line)
    if file.min_weight is not None and _THOUSANDS.fullmatch(cell):
        raise file.error(
            f"the weight {cell!r} may be {cell.replace(',', '')} or {cell.replace(',', '.')}; "
            "write it as one of those",
            line,
        )
    return float(cell.replace(",", ".")) if is_number(cell) else math.nan


def answer(cells: list[str], column: int, file: Context, line: int) -> float:
    """Return a row's weight in a column of yes and no: 1 for yes, and 0 for anything else."""
    cell = cells[column] if column < len(cells) else ""
    if problem := error_in(cell):
        raise file.error(problem, line)
    return float(folded(cell) in YES)
