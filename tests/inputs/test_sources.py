"""What a GRAPH argument cannot mean."""

from pathlib import Path

import pytest

from fdcuts_cli.inputs.sources import load_public, resolve, resolve_one
from fdcuts_cli.support.errors import InputError


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("empty").mkdir()
    Path("two.g6").write_text("Bw\nBW\n")
    Path("myciel3.col").write_text("p edge 2 1\ne 1 2\n")
    Path("blank.txt").touch()


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("two.g6", "name one, as in two.g6#1"),
        ("two.g6#0", "has no graph 0"),
        ("two.g6#3", "has no graph 3"),
        (".", "holds 3 graphs, and this command takes one"),
        ("empty", "holds no graph files"),
    ],
)
def test_no_single_graph(argument, message):
    with pytest.raises(InputError, match=message):
        resolve_one(argument).read(print)


def test_a_file_that_was_opened_early_fails_at_its_turn():
    (source,) = resolve(["blank.txt"])
    with pytest.raises(InputError, match="is empty"):
        source.read(print)


@pytest.mark.parametrize(
    ("folder", "message"), [("two.g6", "not a folder"), (".", "does not match the catalogue")]
)
def test_a_wrong_folder_of_instances(monkeypatch, folder, message):
    monkeypatch.setenv("FDCUTS_INSTANCES", folder)
    with pytest.raises(InputError, match=message):
        load_public("myciel3", print)
