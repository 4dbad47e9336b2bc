"""Unpacks compressed files, zips and tars in memory. Nothing is written to disk."""

import bz2
import gzip
import io
import lzma
import re
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, Literal

from fdcuts_cli.graphs import limits
from fdcuts_cli.support.errors import InputError

MAX_MEMBERS = 10_000

IsGraphName = Callable[[str], bool]

_DAMAGE = (
    *(OSError, EOFError, ValueError, OverflowError, IndexError, RuntimeError, struct.error),
    *(lzma.LZMAError, zlib.error, zipfile.BadZipFile, tarfile.TarError),
)
_HIDDEN = re.compile(r"(^|/)(__MACOSX/|\.[^./])")
_PAPERWORK = re.compile(
    r"(?i)^((meta|ent|rel)\.(?!(col|mtx|gml|graphml|net|dot)$)|(thumbs\.db|desktop\.ini)$)"
    r"|(^|[\W_])(read[ _-]?me|licen[cs]e|copying)([\W_][^.]*)?(\.(txt|\w\w))?$|^readme\."
    r"|^(copyright|citation|changelog|changes|authors|notice|notes?|info|about|description"
    r"|manifest|(md5|sha\d+)sums?)(\.txt)?$"
    r"|\.(md|rst|html?|pdf|docx?|rtf|bib|cff|png|jpe?g|gif|svg)$"
)
_PLAIN_TEXT = re.compile(r"(?i)\.txt(\.(gz|bz2|xz))?$")
_WORKBOOK_PARTS = {"[Content_Types].xml", "META-INF/manifest.xml"}


def unpack(stream: IO[bytes], where: str, is_graph_name: IsGraphName) -> tuple[bytes, str | None]:
    """Return the graph's bytes, and its name in the archive if it came out of a zip or tar.

    Compression and archives are told by their first bytes, whatever the file is called.
    """
    data, member = _read_limited(stream, where), None
    with _damage(where):
        data = _decompress(data, where)
        if opener := _opener(data, where):
            data, member = opener(data, where, is_graph_name)
            data = _decompress(data, where)
            if _opener(data, where):
                raise InputError(f"{where} holds another archive, {member!r}; unpack it first")
    return data, member


@contextmanager
def _damage(where: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{where} is a damaged or cut-short archive: {error}") from error


def _opener(
    data: bytes, where: str
) -> Callable[[bytes, str, IsGraphName], tuple[bytes, str]] | None:
    if kind := zip_kind(data, where):
        return _from_zip if kind == "archive" else None
    return _from_tar if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257] else None


def zip_kind(data: bytes, where: str) -> Literal["workbook", "arrays", "archive"] | None:
    """Return what kind of zip the data is, or None if it is no zip.

    Workbooks and .npz files are zips too. Any zip must state a size within the limit.
    """
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return None
    _check_totals(where, data.count(b"PK\x01\x02"))  # before zipfile lists them all
    with _damage(where), zipfile.ZipFile(io.BytesIO(data)) as archive:
        names, size = archive.namelist(), sum(info.file_size for info in archive.infolist())
    _check_totals(where, size=size, stated=True)
    if _WORKBOOK_PARTS.intersection(names):
        return "workbook"
    return "arrays" if names and all(name.endswith(".npy") for name in names) else "archive"


def zip_members(data: bytes, where: str) -> dict[str, bytes]:
    """Return every file in a zip, by name."""
    members: dict[str, bytes] = {}
    with _damage(where), zipfile.ZipFile(io.BytesIO(data)) as archive:
        for info in archive.infolist():
            members[info.filename] = _zip_member(archive, info, where)
            _check_totals(where, size=sum(map(len, members.values())))
    return members


def _decompress(data: bytes, where: str) -> bytes:
    for magic, module in ((rb"\x1f\x8b", gzip), (rb"BZh[1-9]", bz2), (rb"\xfd7zXZ", lzma)):
        if re.match(magic, data):
            with module.open(io.BytesIO(data)) as packed:
                return _read_limited(packed, where)
    return data


def _read_limited(stream: IO[bytes] | io.BufferedIOBase, where: str) -> bytes:
    data = io.BytesIO()
    while chunk := stream.read(2**20):
        _check_totals(where, size=data.tell() + len(chunk))
        data.write(chunk)
    return data.getvalue()


def _check_totals(where: str, members: int = 0, size: int = 0, stated: bool = False) -> None:
    if members > MAX_MEMBERS:
        raise InputError(f"{where}: over the limit of {MAX_MEMBERS:,} files in an archive")
    if size > limits.MAX_BYTES:
        limit = limits.MAX_BYTES // 2**20
        whole = f": it holds {size / 2**20:,.0f} MiB" * stated
        raise InputError(f"{where}: over the limit of {limit} MiB when unpacked{whole}")


def _from_zip(data: bytes, where: str, is_graph_name: IsGraphName) -> tuple[bytes, str]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = [info for info in archive.infolist() if not info.is_dir()]
        names = [info.filename.replace("\\", "/") for info in files]
        at = _choose(names, where, is_graph_name)
        if files[at].flag_bits & 1:
            raise InputError(f"{where} is encrypted; unpack it with its password first")
        return _zip_member(archive, files[at], where), names[at]


def _zip_member(archive: zipfile.ZipFile, info: zipfile.ZipInfo, where: str) -> bytes:
    """Return the unpacked bytes of one file in a zip.

    zipfile unpacks bzip2 and LZMA with no bound on memory, so those are taken out raw.
    """
    if info.compress_type not in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
        with archive.open(info) as member:
            return _read_limited(member, where)
    stored = zipfile.ZipInfo(info.orig_filename)
    stored.header_offset, stored.flag_bits = info.header_offset, info.flag_bits
    stored.file_size = stored.compress_size = info.compress_size
    raw = archive.read(stored)
    if info.compress_type == zipfile.ZIP_BZIP2:
        data = _decompress(raw, where)
    else:
        size = struct.pack("<q", -1 if info.flag_bits & 2 else info.file_size)
        with lzma.open(io.BytesIO(raw[4:9] + size + raw[9:]), format=lzma.FORMAT_ALONE) as packed:
            data = _read_limited(packed, where)
    if zlib.crc32(data) != info.CRC:
        raise zipfile.BadZipFile(f"wrong checksum for {info.filename!r}")
    return data


def _from_tar(data: bytes, where: str, is_graph_name: IsGraphName) -> tuple[bytes, str]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:", errors="replace") as archive:
        members = list(islice(archive, MAX_MEMBERS + 1))
        _check_totals(where, len(members), sum(abs(info.size) for info in members))
        files = [info for info in members if info.isfile()]
        info = files[_choose([info.name for info in files], where, is_graph_name)]
        member = archive.extractfile(info)
        assert member
        return _read_limited(member, where), info.name


def _choose(names: list[str], where: str, is_graph_name: IsGraphName) -> int:
    """Find the one graph. NAME.txt beside NAME.gml describes it; any other .txt may be a graph."""
    bases = {i: name.rpartition("/")[2] for i, name in enumerate(names) if not _HIDDEN.search(name)}
    found = {i: base for i, base in bases.items() if not _PAPERWORK.search(base[-255:])}
    texts = {i: base for i, base in found.items() if _PLAIN_TEXT.search(base)}
    if named := {
        i: base
        for i, base in found.items()
        if i not in texts and (base.startswith("out.") or is_graph_name(base))
    }:
        stems = {base.partition(".")[0] for base in named.values()}
        found = named | {i: b for i, b in texts.items() if b.partition(".")[0] not in stems}
    if len(found) == 1:
        return next(iter(found))
    shown = [names[i] for i in sorted(found)] or names
    listing = ", ".join(repr(name[-80:]) for name in shown[:10]) + ", …" * (len(shown) > 10)
    if not found:
        raise InputError(f"{where} holds no graph file{f', only {listing}' if names else ''}")
    raise InputError(
        f"{where} holds {len(found):,} files that may be graphs: {listing}; "
        "unpack it and name the one you mean"
    )
