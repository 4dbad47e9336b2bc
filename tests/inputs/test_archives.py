import gzip
import io
import tarfile
import zipfile

import pytest
from format_checks import fuzz_bytes, refused, shape

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs import archives
from fdcuts_cli.inputs.file_names import split_name

GRAPH = b"p edge 3 1\ne 1 2\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return stream.getvalue()


def tarred(files, method=""):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode=f"w:{method}") as archive:
        for name, data in files.items():
            info = tarfile.TarInfo(name)
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    return stream.getvalue()


ZIP_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)
PACKERS = [*((zipped, m) for m in ZIP_METHODS), *((tarred, m) for m in ("", "gz", "bz2", "xz"))]


@pytest.mark.parametrize(("pack", "method"), PACKERS)
def test_every_packing(pack, method):
    assert shape(pack({"README": b"x", "d/g.col": GRAPH}, method)) == (3, "1-2")
    assert shape(pack({"g.col.gz": gzip.compress(GRAPH)}, method)) == (3, "1-2")


@pytest.mark.parametrize(
    "names",
    [
        ["./g.col", "readme.txt", "LICENSE.txt", "__MACOSX/._g.col", ".DS_Store"],
        ["k/out.k", "k/meta.k", "k/README.k", "k/ent.k.person.name"],
        ["karate.gml", "karate.txt"],
        ["g.txt", "ReadMe.html"],
        ["g", "COPYING"],
        ["g.edges", "g.node_labels"],
    ],
)
def test_the_graph_is_found(names):
    stream = io.BytesIO(zipped({name: name for name in reversed(names)}))
    found = archives.unpack(stream, "a", lambda name: bool(split_name(name)[1]))
    assert found == (names[0].encode(), names[0])


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.col": GRAPH, "b.txt": GRAPH}, "2 files.*'a.col', 'b.txt'"),
        ({"readme.md": b"x"}, "no graph file, only 'readme.md'"),
        ({}, "no graph file"),
        ({"[Content_Types].xml": b"x"}, "workbook"),
        ({"a.zip": zipped({"g.col": GRAPH})}, "another archive"),
        ({"g.col": GRAPH + b"e 1 9\n"}, "g.zip/g.col, line 3"),
    ],
)
def test_errors(files, message):
    refused(zipped(files), "g.zip", message)


def test_encrypted():
    data = bytearray(zipped({"g.col": GRAPH}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    refused(bytes(data), "g.zip", "encrypted; unpack")


@pytest.mark.parametrize(("pack", "method"), PACKERS)
def test_limits_hold_for_all_members(monkeypatch, pack, method):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**16)
    monkeypatch.setattr(archives, "MAX_MEMBERS", 2)
    refused(pack({"g.col": GRAPH, "README": bytes(2**16)}, method), "a", "when unpacked")
    refused(pack({"g.col.gz": gzip.compress(bytes(2**17))}, method), "a", "when unpacked")
    refused(pack(dict.fromkeys("abc", b""), method), "a", "limit of 2 files")


@pytest.mark.parametrize("name", ["g.zip", "g.tar.gz", "g.tgz", "g.mtx.zip"])
def test_archives_are_named_like_their_graph(name):
    assert split_name(name)[0] == "g"


@pytest.mark.parametrize(("pack", "method"), PACKERS[:5])
def test_fuzz(pack, method):
    fuzz_bytes(pack({"README": b"x", "g.col": GRAPH}, method)[:3072])
