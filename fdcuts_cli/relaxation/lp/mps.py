"""Writes a program as free-format MPS, a block of lines at a time."""

from typing import BinaryIO

import numpy as np

from fdcuts_cli.relaxation.lp.program import Program
from fdcuts_cli.support.arrays import Array

_LINES_AT_ONCE = 2**18


def write_mps(program: Program, stream: BinaryIO, readable: bool = True) -> None:
    """Write MPS. Without `readable`, rows and columns get short numbers for names."""
    height, width = len(program.rhs), len(program.cost)
    if readable:
        rows = np.array([*program.row_names(), "objective"], dtype="S")
        columns = np.array(list(program.column_names()), dtype="S")
    else:
        rows, columns = _serial(b"R", height + 1), _serial(b"C", width)

    # The objective is the last row. A column must occur somewhere, if only with a zero cost.
    unused = np.bincount(program.index, minlength=width) == 0
    priced = np.flatnonzero((program.cost != 0) | unused)
    row = np.repeat(np.arange(height + 1, dtype=np.int32), [*np.diff(program.start), len(priced)])
    column = np.concatenate([program.index, priced])
    value = np.concatenate([program.value, program.cost[priced]])
    order = np.argsort(column.astype(np.min_scalar_type(width)), kind="stable")

    stream.write(b"NAME fdcuts FREE\nROWS\n N " + rows[-1] + b"\n")
    _write_lines(stream, program.sense, rows[:-1])
    stream.write(b"COLUMNS\n")
    if program.integer:
        stream.write(b" MARKER 'MARKER' 'INTORG'\n")
    for start in range(0, len(order), _LINES_AT_ONCE):
        part = order[start : start + _LINES_AT_ONCE]
        _write_lines(stream, columns[column[part]], rows[row[part]], _numbers(value[part]))
    if program.integer:
        stream.write(b" MARKER 'MARKER' 'INTEND'\n")
    stream.write(b"RHS\n")
    nonzero = np.flatnonzero(program.rhs)
    _write_lines(
        stream, np.full(len(nonzero), b"RHS"), rows[nonzero], _numbers(program.rhs[nonzero])
    )
    stream.write(b"BOUNDS\n")
    _write_lines(stream, np.full(width, b"UP BOUND"), columns, _numbers(program.upper))
    stream.write(b"ENDATA\n")


def _serial(prefix: bytes, count: int) -> Array:
    digits = len(str(count))
    text = np.full((count, digits + 1), prefix[0], dtype=np.uint8)
    text[:, 1:] = np.arange(count)[:, None] // 10 ** np.arange(digits)[::-1] % 10 + ord("0")
    return text.view(f"S{digits + 1}").ravel()


def _numbers(values: Array) -> Array:
    distinct = np.unique(values)
    texts = np.array([f"{value:.17g}" for value in distinct], dtype="S")
    return texts[np.searchsorted(distinct, values)]


def _write_lines(stream: BinaryIO, *fields: Array) -> None:
    """Write aligned fields side by side, each after a blank."""
    lines = np.zeros((len(fields[0]), sum(f.itemsize + 1 for f in fields) + 1), dtype=np.uint8)
    at = 1
    for field in fields:
        lines[:, at : at + field.itemsize] = field.view(np.uint8).reshape(-1, field.itemsize)
        at += field.itemsize + 1
    np.maximum(lines, ord(" "), out=lines)
    lines[:, -1] = ord("\n")
    stream.write(lines.tobytes())
