"""Matrices from numpy and scipy: .npy, .npz, or in memory. Nothing is ever unpickled."""

import io
import math
import tokenize
from typing import Any

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.formats.mtx import Matrix
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.errors import InputError

MAGIC = b"\x93NUMPY"
_DAMAGE = (
    ValueError,
    TypeError,
    KeyError,
    IndexError,
    OverflowError,
    SyntaxError,
    tokenize.TokenError,
)


def read_npy(data: bytes, where: str) -> Array:
    """Return an .npy array as a view of its bytes, so that a false header claims no memory."""
    stream, form = io.BytesIO(data), np.lib.format
    try:
        first = form.read_magic(stream) == (1, 0)
        header = form.read_array_header_1_0 if first else form.read_array_header_2_0
        shape, by_column, kind = header(stream)
        if kind.hasobject:
            raise InputError(f"{where} holds pickled Python objects, which fdcuts never loads")
        flat = np.frombuffer(data, kind, math.prod(shape), stream.tell())
        return flat.reshape(shape, order="F" if by_column else "C")
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{where} is a damaged or cut-short .npy array: {error}") from error


def read_npz(members: dict[str, bytes], where: str) -> Matrix:
    """Return the matrix that scipy's `save_npz` wrote, or numpy's `savez` with one array."""
    parts = {name.removesuffix(".npy"): read_npy(data, where) for name, data in members.items()}
    if len(parts) == 1:
        return matrix_of(parts.popitem()[1], where)
    if not {"format", "shape", "data"} <= set(parts):
        raise InputError(
            f"{where} holds the arrays {', '.join(parts)[:200]}, and one matrix is needed; "
            "save it with scipy.sparse.save_npz or numpy.save"
        )
    from scipy import sparse

    try:
        kind, shape = parts["format"].astype(str).item(), tuple(map(int, parts["shape"]))
        _check_shape(shape, where)
        if kind == "coo":
            layout = [parts["coords"] if "coords" in parts else (parts["row"], parts["col"])]
        else:
            layout = [parts["offsets"]] if kind == "dia" else [parts["indices"], parts["indptr"]]
        make = {k: getattr(sparse, f"{k}_array") for k in ("coo", "csr", "csc", "bsr", "dia")}[kind]
        matrix = make((parts["data"], *layout), shape=shape, copy=True)
        if kind in ("csr", "csc", "bsr"):
            matrix.check_format(full_check=True)  # scipy trusts the indices from here on
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{where} is a damaged sparse matrix: {error!r}") from error
    return matrix_of(matrix, where)


def matrix_of(array: Any, where: str) -> Matrix:
    """Return the entries of a dense or sparse matrix.

    Its rows and columns count from 0, as in Python.
    """
    _check_shape(array.shape, where)
    if array.dtype.kind not in "biufc":
        raise InputError(f"{where} holds {array.dtype.name} values, and a matrix needs numbers")
    if isinstance(array, np.ndarray):
        dense = np.asarray(array)
        limits.check_size(where, edges=int(np.count_nonzero(dense)) // 2)
        places, values = np.argwhere(dense), dense[dense != 0]
    else:
        limits.check_size(where, edges=array.nnz // 2)
        entries = array.tocoo(copy=True).astype(complex if array.dtype.kind == "c" else float)
        entries.sum_duplicates()
        if array.format == "bsr":  # it fills its blocks with zeros
            entries.eliminate_zeros()
        places, values = np.column_stack([entries.row, entries.col]), entries.data
    values = abs(values) if values.dtype.kind == "c" else values.astype(float)
    return Matrix(array.shape[0], array.shape[1], places, values, first=0)


def _check_shape(shape: tuple[int, ...], where: str) -> None:
    if len(shape) != 2:
        raise InputError(f"{where} has the shape {shape}, and a matrix has rows and columns")
    limits.check_size(where, shape[1])
    if shape[0] > limits.MAX_EDGES:
        raise InputError(f"{where}: {shape[0]:,} rows is over the limit of {limits.MAX_EDGES:,}")
