"""Follows each tutorial in an empty folder. docs/development/testing.md has the rules."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from oracles import ROOT

PAGES = [
    *sorted(ROOT.glob("docs/tutorials/*.md")),
    ROOT / "docs/guides/cuts.md",
    ROOT / "docs/guides/facets.md",
]

BLOCK = re.compile(
    r"(?:\b[Ss]ave\s+this\s+as\s+`(?P<file>[^`]+)`:\n\n)?^```(?P<kind>\w*)\n(?P<text>.*?)^```$",
    re.MULTILINE | re.DOTALL,
)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)
PROGRAMS = f"""
python() {{ command {shlex.quote(sys.executable)} "$@"; }}
fdcuts() {{ python -m fdcuts_cli "$@"; }}
set -o pipefail
"""


def without_times(text):
    """The lines, single-spaced, less "0.25 s" and any table column that is headed in seconds."""
    lines = text.splitlines()
    for at, line in enumerate(lines):
        if at and re.fullmatch(r"-+( +-+)+", line):
            columns = [slice(*dashes.span()) for dashes in re.finditer("-+", line)]
            kept = [c for c in columns if not re.search(r"\(s\)|seconds", lines[at - 1][c])]
            lines[at] = "---"
            for row in range(at + 1, [*lines, ""].index("", at)):
                if lines[row] != "...":
                    lines[row] = " ".join(lines[row][column] for column in kept)
    return [re.sub(r"\b\d+\.\d+ s\b", "TIME", " ".join(line.split())) for line in lines]


def agrees(shown, printed):
    """Whether a page shows what was printed. Its line "..." stands for any number of lines."""
    parts = (
        "(?:.*\n)*" if line == "..." else re.escape(line + "\n") for line in without_times(shown)
    )
    return bool(
        re.fullmatch("".join(parts), "".join(f"{line}\n" for line in without_times(printed)))
    )


def follow(page):
    """Save the page's files and run its commands, in order. Return the number of commands."""
    count = 0
    for block in BLOCK.finditer(page):
        if block["file"]:
            Path(block["file"]).write_text(block["text"], encoding="utf-8")
        elif block["kind"] == "console":
            before, *rest = COMMAND.split(block["text"])
            assert not before, f"output without a command: {before}"
            for command, shown in zip(rest[::2], rest[1::2], strict=True):
                done = subprocess.run(
                    ["bash", "-c", PROGRAMS + command],
                    stdin=subprocess.DEVNULL,
                    capture_output=True,
                    encoding="utf-8",
                )
                assert done.returncode == 0, f"$ {command}\nfailed:\n{done.stderr}"
                assert agrees(shown, done.stdout), f"$ {command}\nprinted:\n{done.stdout}"
                count += 1
    return count


def marked(page):
    """Give a page the mark `solver` if any of its commands may reach PuLP or CBC."""
    text = page.read_text(encoding="utf-8")
    solves = re.search(r"^\$ .*(python|fdcuts (bench|check|export|reproduce))", text, re.MULTILINE)
    return pytest.param(page, marks=[pytest.mark.solver] if solves else [], id=page.name)


@pytest.mark.parametrize("page", [marked(page) for page in PAGES])
def test_the_page_shows_what_its_commands_print(page):
    assert follow(page.read_text(encoding="utf-8")) > 0


def test_a_saved_file_is_there_for_the_next_command():
    file = "Save this\nas `a.txt`:\n\n```text\nhello\n```\n\n"
    assert follow(file + "```console\n$ cat \\\n  a.txt\nhello\n```\n") == 1


@pytest.mark.parametrize(
    ("block", "fault"),
    [
        ("$ echo 4\n5", "printed"),
        ("$ echo 4", "printed"),
        ("$ false | cat", "failed"),
        ("4", "without a command"),
    ],
)
def test_a_wrong_page_fails(block, fault):
    with pytest.raises(AssertionError, match=fault):
        follow(f"```console\n{block}\n```\n")


def test_only_times_and_dotted_lines_may_differ():
    shown = "in 0.01 s\nbound   (s)  status\n-----  ----  ------\n 4.71  0.07  ok\n\n...\nend\n"
    printed = (
        "in 2.50 s\nbound    (s)  status\n-----  -----  ------\n 4.71  12.30  ok\n\na\nb\nend\n"
    )
    assert agrees(shown, printed)
    for right, wrong in ("4.71", "4.72"), ("ok", "no"), ("end", "and"):
        assert not agrees(shown, printed.replace(right, wrong))
