"""What the tests of the file formats share."""

import io
import random
import re
import shlex
from contextlib import suppress

import networkx as nx
import pytest

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.registry import FORMATS
from fdcuts_cli.inputs.read import ReadOptions, read_stream
from fdcuts_cli.support.errors import InputError

PAW = 4, "1-2 1-3 2-3 3-4"
NAMED = 4, "Ann-Bob Ann-Cy Bob-Cy Cy-Dee"
_SPLINTERS = [*'[]{}<>"\\*%#:;,-+=&~?\r\n\t 0.²٣\x85', "9" * 12, "9" * 5000, "nan", "inf", "1e400"]


def read(data, name="stdin"):
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return read_stream(stream, name, lambda _: None)


def shape(data, name="stdin"):
    """The number of vertices and the edges by name, as "a-b c-d"."""
    return edges(read(data, name))


def refused(data, name, message):
    with pytest.raises(InputError, match=message):
        read(data, name)


def chosen(text, form=None, columns=None, name="g.txt"):
    stream = io.BytesIO(text.encode())
    return read_stream(stream, name, lambda _: None, ReadOptions.of(form, columns))


def edges(reading):
    names = reading.graph.labels
    pairs = (f"{names[u]}-{names[v]}" for u, v in reading.graph.edges.tolist())
    return reading.graph.n, " ".join(pairs)


def numbered(row, top=""):
    return top + "".join(
        row.format(u, v, i=i) + "\n" for i, (u, v) in enumerate(["12", "13", "23", "34"])
    )


def named(row, top=""):
    pairs = ("Ann", "Bob"), ("Ann", "Cy"), ("Bob", "Cy"), ("Cy", "Dee")
    return top + "".join(row.format(u, v, i=i) + "\n" for i, (u, v) in enumerate(pairs))


def read_with(text, name, flags):
    given = dict(zip(*[iter(shlex.split(flags))] * 2, strict=True))
    return chosen(text, given.get("--input-format"), given.get("--columns"), name)


def offered(text, name):
    """The flags that the refusal offers. Each must give the size that it promises."""
    with pytest.raises(InputError, match="readings; choose one") as refusal:
        read(text, name)
    choices = re.findall(r"(?m)^  (--.*?)  +([\d,]+) vert.*?; ([\d,]+) edge", str(refusal.value))
    for flags, n, m in choices:
        graph = read_with(text, name, flags).graph
        assert (graph.n, graph.m) == (int(n.replace(",", "")), int(m.replace(",", "")))
    return [flags.removeprefix("--input-format ") for flags, *_ in choices]


def round_trip(form, write):
    """Random graphs, written by `write`, are told by their text alone and come back the same."""
    for seed, n in enumerate([2, 3, 4, 5, 8, 16, 17, 32, 63, 64, 70]):
        source = nx.gnp_random_graph(n, [0.5, 0.1, 0.9][seed % 3], seed=seed)
        found = read(write(source))
        assert (found.format, found.graph.n, found.warnings) == (form, n, ())
        assert found.graph.edges.tolist() == sorted(map(sorted, source.edges))


def written(write, source):
    stream = io.BytesIO()
    write(source, stream)
    return stream.getvalue()


def mutants(sample, splinters, count):
    rng = random.Random(0)
    for _ in range(count):
        text = sample
        for _ in range(rng.randint(1, 3)):
            at, start = rng.randint(0, len(text)), rng.randint(0, len(text))
            new = rng.choice([text[:0], text[start : start + 9], rng.choice(splinters)])
            text = text[:at] + new + text[at + rng.choice([0, 0, 1, 1, 5, 10**6]) :]
        yield text


def fuzz(form, sample, count=500):
    """Damaged copies give an InputError, or a graph whose vertices have distinct names."""
    graphs = 0
    for text in mutants(sample, _SPLINTERS, count):
        FORMATS[form].declares(text)
        with suppress(InputError):
            graph = FORMATS[form].read(text, Context("g"))
            assert len(graph.labels) == graph.n
            assert graph.n > 1000 or len(set(map(str, graph.labels))) == graph.n
            graphs += 1
    assert 0 < graphs < count


def fuzz_bytes(sample, count=500):
    graphs = 0
    for data in mutants(sample, [bytes([byte]) for byte in range(256)], count):
        with suppress(InputError):
            graphs += read(data).graph.n > 0
    assert 0 < graphs < count
