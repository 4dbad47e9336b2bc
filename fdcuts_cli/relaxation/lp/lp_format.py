"""Writes a program in the LP file format."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

import numpy as np

from fdcuts_cli.relaxation.lp.program import Program

_SENSES = {b"L": "<=", b"G": ">=", b"E": "="}
_LINE = 100


def write_lp(program: Program, stream: BinaryIO) -> None:
    """Write an LP file, its long rows broken between terms."""
    columns = list(program.column_names())

    def terms(index: Iterable[int], values: Iterable[float]) -> Iterator[str]:
        for place, (column, value) in enumerate(zip(index, values, strict=True)):
            sign = "- " if value < 0 else "+ " * (place > 0)
            yield sign + f"{abs(value):.17g} " * (abs(value) != 1) + columns[column]

    def write(words: Iterable[str]) -> None:
        line = ""
        for word in words:
            if line.strip() and len(line) + len(word) >= _LINE:
                stream.write(f"{line}\n".encode())
                line = "  "
            line += f" {word}"
        stream.write(f"{line}\n".encode())

    priced = np.flatnonzero(program.cost)
    stream.write(b"\\ The objective counts colours.\nMinimize\n")
    write(["objective:", *terms(priced.tolist(), program.cost[priced].tolist())])
    stream.write(b"Subject To\n")
    for row, name in enumerate(program.row_names()):
        span = slice(program.start[row], program.start[row + 1])
        left = list(terms(program.index[span].tolist(), program.value[span].tolist()))
        right = f"{_SENSES[program.sense[row]]} {program.rhs[row]:.17g}"
        write([f"{name}:", *(left or [f"0 {columns[0]}"]), right])
    stream.write(b"Bounds\n")
    for name, upper in zip(columns, program.upper.tolist(), strict=True):
        write([f"0 <= {name} <= {upper:.17g}"])
    if program.integer:
        stream.write(b"Generals\n")
        write(columns)
    stream.write(b"End\n")
