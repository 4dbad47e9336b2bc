"""A Jacobian: its columns are the vertices, joined when they share a row.

Columns of one colour can then be estimated together, by one finite difference.
"""

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import mtx
from fdcuts_cli.inputs.formats.groups.incidence import pairs_of
from fdcuts_cli.inputs.formats.protocol import Format


def read(text: str, file: Context) -> Graph:
    """Read Matrix Market of any shape."""
    return graph_of(mtx.read_matrix(text, file, square=False), file)


def graph_of(matrix: mtx.Matrix, file: Context) -> Graph:
    """Return the graph that joins the columns of a matrix that share a row.

    A stored 0 counts: it marks a derivative that need not be 0 elsewhere.
    """
    limits.check_size(file.where, matrix.columns)
    places = matrix.places
    if matrix.mirrored:
        places = np.concatenate([places, places[:, ::-1]])
    if zeros := np.count_nonzero(matrix.values == 0):
        file.warnings.append(f"stored entries of 0 count as part of the pattern: {zeros:,} here")
    rows, columns = places.T
    pairs, shared = pairs_of(rows, columns, file, lambda row: f"row {row + matrix.first}")
    file.count_groups(rows, columns, matrix.columns)
    labels = range(matrix.first, matrix.first + matrix.columns)
    return file.graph(matrix.columns, pairs, labels, shared)


FORMAT = Format("jacobian", (), read)
