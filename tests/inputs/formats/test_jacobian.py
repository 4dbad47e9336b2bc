import io
import itertools
import pickle
import zipfile
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp

from fdcuts_cli import InputError, read_graph
from fdcuts_cli.graphs import limits

BANNER = "%%MatrixMarket matrix coordinate real general\n"


def pattern(seed):
    rng = np.random.default_rng(seed)
    return (rng.random(rng.integers(1, 9, 2)) < 0.35) * rng.integers(1, 5)


def sharing_a_row(dense, first):
    pairs = itertools.combinations(range(dense.shape[1]), 2)
    return {(u + first, v + first) for u, v in pairs if (dense[:, u] * dense[:, v]).any()}


def saved(name, write):
    def save(dense):
        write(name, dense)
        return name

    return save


WAYS = {
    "coordinate": (1, saved("j.mtx", lambda p, a: scipy.io.mmwrite(p, sp.coo_array(a)))),
    "array": (1, saved("j.mtx", scipy.io.mmwrite)),
    "npy": (0, saved("j.npy", np.save)),
    "fortran": (0, saved("j.npy", lambda p, a: np.save(p, np.asfortranarray(a * 1j)))),
    "savez": (0, saved("j.npz", np.savez_compressed)),
    **{
        kind: (0, saved("j.npz", lambda p, a, k=kind: sp.save_npz(p, sp.coo_array(a).asformat(k))))
        for kind in ("coo", "csr", "csc", "bsr", "dia")
    },
    "sparse": (0, sp.lil_matrix),
    "dense": (0, lambda dense: dense > 0),
}


@pytest.mark.parametrize("way", WAYS)
def test_columns_are_joined_when_they_share_a_row(way):
    first, save = WAYS[way]
    symmetric = np.array([[0, 1, 1], [1, 0, 0], [1, 0, 0]])  # saved as one triangle
    for dense in [symmetric, *map(pattern, range(25))]:
        graph = read_graph(save(dense), input_format="jacobian")
        assert list(graph) == list(range(first, first + dense.shape[1]))
        assert set(graph.edges) == sharing_a_row(dense, first)


@pytest.mark.filterwarnings("ignore:.*self-loop")
@pytest.mark.parametrize("way", WAYS)
def test_without_the_flag_it_is_named(way):
    save = WAYS[way][1]
    with pytest.raises(InputError, match="--input-format jacobian"):
        read_graph(save(np.array([[1, 1, 0], [0, 1, 1]])))
    with pytest.warns(UserWarning, match="not symmetric.*--input-format jacobian"):
        assert len(read_graph(save(np.array([[1, 1, 0], [0, 1, 0], [1, 0, 1]]))).edges) == 2


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("dense", [[[0, 1], [1, 0]], [[0, 1], [0, 0]]])
def test_an_adjacency_matrix_gets_no_warning(dense):
    assert list(read_graph(np.array(dense)).edges) == [(0, 1)]


def test_stored_zeros_count_and_min_weight_counts_rows():
    Path("j.mtx").write_text(BANNER + "2 3 5\n1 1 0\n1 2 1\n2 1 1\n2 2 1\n2 3 1\n")
    with pytest.warns(UserWarning, match="stored entries of 0"):
        assert list(read_graph("j.mtx", input_format="jacobian", min_weight=2).edges) == [(1, 2)]


def test_min_weight_on_an_adjacency_matrix():
    weights = np.array([[0, 1, 3], [1, 0, 0], [3, 0, 0]])
    assert list(read_graph(weights, min_weight=2).edges) == [(0, 2)]


def npy(array):
    np.save(stream := io.BytesIO(), array)
    return stream.getvalue()


def npz(**arrays):
    np.savez(stream := io.BytesIO(), **arrays)
    return stream.getvalue()


CSR = {"format": b"csr", "shape": [1, 2], "data": [1], "indptr": [0, 1], "indices": [0]}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (BANNER + "2 3 1\n3 1 1\n", "outside 2 × 3"),
        ("2 3 1\n1 1 1\n", "its banner and its size line"),
        (BANNER.replace("general", "symmetric") + "2 3 1\n1 1 1\n", "must be square"),
        (BANNER + "1 9999999 0\n", "over the limit"),
        (npy(np.zeros(3)), r"shape \(3,\)"),
        (npy(np.array([["a"]])), "needs numbers"),
        (npy(np.ones((9, 9)))[:-8], "cut-short"),
        (npy(np.ones((1, 7000), bool)), "row 0 has 7,000 members"),
        (npz(a=[[1]], b=[[1]]), "arrays a, b"),
        (npz(**CSR | {"indices": [7]}), "damaged sparse"),
        (npz(**CSR | {"format": b"new"}), "damaged sparse"),
        (npz(**CSR | {"shape": [10**12, 2]}), "rows is over the limit"),
    ],
    ids=lambda value: "" if len(value) > 40 else None,
)
def test_refusals(data, message):
    Path("j").write_bytes(data.encode() if isinstance(data, str) else data)
    with pytest.raises(InputError, match=message):
        read_graph("./j", input_format="jacobian")


@pytest.mark.parametrize("save", [npy, lambda array: npz(a=array)])
def test_nothing_is_unpickled(save, monkeypatch):
    Path("j.npy").write_bytes(save(np.array([[{}]], dtype=object)))
    monkeypatch.delattr(pickle, "load")
    with pytest.raises(InputError, match="pickled"):
        read_graph("j.npy", input_format="jacobian")


def test_an_array_is_no_text_and_keeps_to_the_limit_when_unpacked(monkeypatch):
    with zipfile.ZipFile("j.npz", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.npy", npy(np.zeros((600, 600))))
    with pytest.raises(InputError, match="takes matrix or jacobian"):
        read_graph("j.npz", input_format="edge-list")
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    with pytest.raises(InputError, match="it holds 3 MiB"):
        read_graph("j.npz")


def test_the_zeros_that_fill_a_block_are_no_entries():
    blocks = sp.bsr_array(np.eye(4), blocksize=(2, 2))
    assert not read_graph(blocks, input_format="jacobian").edges
