import csv
import json
import math
import re

import pytest
from oracles import ROOT

from fdcuts_cli.inputs.formats.registry import FORMATS

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
PERFORMANCE = "docs/reference/performance.md"
WRITTEN_BY_COMMANDS = {"partial/"}


def read(path):
    return (ROOT / path).read_text(encoding="utf-8")


def prose(path):
    return " ".join(read(path).split())


def anchors(page):
    titles = re.findall(r"^#+ (.*)", read(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", read(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), anchor


def test_the_index_lists_every_page():
    index = ROOT / "docs/README.md"
    linked = {index.parent / path for path in re.findall(r"\]\(([^)#]*)", read(index))}
    assert set(PAGES) - linked == {index, ROOT / "README.md"}


def missing_paths(text):
    """The files and folders that a text names in backticks, and that the project lacks.

    A path starts at the root or at the package. It has a slash, and ends in one or in a suffix.
    """
    paths = re.findall(r"`((?:[\w.-]+/)+(?:[\w-]+\.(?:py|md|json|csv|toml))?)`", text)
    return [
        path
        for path in paths
        if path not in WRITTEN_BY_COMMANDS
        and not any((start / path).exists() for start in (ROOT, ROOT / "fdcuts_cli"))
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_files_that_a_page_names_exist(page):
    assert missing_paths(read(page)) == []


def test_a_path_that_has_moved_is_noticed():
    text = "`checker/`, `tests/test_docs.py`, `bounds/` and `checker/gone.py`"
    assert missing_paths(text) == ["bounds/", "checker/gone.py"]


def test_the_pages_that_the_source_names_exist():
    source = "".join(map(read, ROOT.glob("fdcuts_cli/**/*.py")))
    named = set(re.findall(r"docs/[\w/-]+\.md", source))
    assert named
    assert [page for page in named if not (ROOT / page).exists()] == []


def test_the_table_of_formats_has_every_format_and_ending():
    section = read("docs/reference/graphs.md").split("## File formats")[1].split("\n## ")[0]
    listed = set(re.findall(r"`([^`]+)`", section))
    for form in FORMATS.values():
        assert {form.name, *(f".{ending}" for ending in form.endings)} - listed == set()


def test_the_manual_repeats_the_committed_counts():
    pattern = (
        r"(?s)certificate on (\d+) of 131 .*colouring on (\d+); .* does on (\d+)\..* use (\d+) "
    )
    settled, ours, peer, above = re.search(pattern, read("results/chromatic/bounds.md")).groups()
    phrases = f"[{settled} of the 131", f"colouring on {ours} graphs", f"does on {peer},"
    for phrase in *phrases, f"use {above} colours more":
        assert phrase in prose(PERFORMANCE)
    assert phrases[0] in prose("README.md")


def test_the_manual_says_where_exactcolors_has_no_value():
    rows = list(csv.DictReader(read("results/chromatic/bounds.csv").splitlines()))
    both = [row for row in rows if row["exactcolors"] != "-"]
    best = [re.findall(r"\d+", row["published"])[-1] for row in both]
    ours, peer = (
        sum(row[column] == colors for row, colors in zip(both, best, strict=True))
        for column in ("certified", "exactcolors")
    )
    assert f"no value on {len(rows) - len(both)} of the {len(rows)}" in prose(PERFORMANCE)
    assert f"other {len(both)} the count is {ours} to {peer}" in prose(PERFORMANCE)


def test_the_counts_on_branch_and_bound_are_the_committed_study():
    row = r"^\| +\d+ \| (\w+) +\| edge +\| (\w+) +\| (\w+) +\| \w+ +\| (\d+) of 69"
    counts = {}
    for *setting, solved in re.findall(
        row, read("results/relaxation/integer-study.md"), re.MULTILINE
    ):
        counts.setdefault(tuple(setting), []).append(solved)
    assert len(counts) == 6
    for setting, solved in counts.items():
        assert " | ".join([*setting, *solved]) in read("docs/guides/integer.md").lower()


def test_the_manual_repeats_the_committed_start_up_times():
    times = re.findall(r"^\| \S+ +\| +([\d.]+)", read("results/speed/start-up.md"), re.MULTILINE)
    seconds = sorted(map(float, times))
    assert f"{seconds[0]:.1f} to {seconds[-1]:.1f} s" in prose(PERFORMANCE)


@pytest.mark.parametrize("solver", ["CBC", "HiGHS"])
@pytest.mark.parametrize("method", ["dual", "primal", "barrier"])
def test_the_timing_table_is_the_committed_campaign(solver, method):
    times = {"odd-hole": [], "lifted": [], "odd-cycle": []}
    for run in json.loads(read("results/relaxation/timing.json"))["runs"]:
        if (run["solver"], run["lp_method"]) == (solver.lower(), method):
            solved = run["status"] == "optimal"
            times[run["cuts"]].append(run["seconds"]["solve"] if solved else math.inf)
    cells = [solver, method]
    for column in times.values():
        mean = math.prod(min(t, 10) + 1 for t in column) ** (1 / 23) - 1
        solved = 23 - column.count(math.inf)
        cells.append(f"{'≥ ' * (solved < 23)}{mean:.2f} ({solved})")
    pairs = list(zip(times["odd-cycle"], times["lifted"], strict=True))
    cells.append(f"{sum(a < b for a, b in pairs)} : {sum(a > b for a, b in pairs)}")
    assert " | ".join(cells) in read("docs/reference/timing.md")


def test_the_figures_for_assign_are_the_committed_study():
    pattern = r"least sum on (\d+) of 91\. It meets .* on (\d+), and is ([\d.]+%)"
    ours, peer = re.findall(pattern, read("results/costs/sums.md"))
    for figures in zip(ours, peer, strict=True):
        assert "| {} | {} |".format(*figures) in read("docs/reference/performance.md")
    assert f"[{ours[0]} of 91]" in prose("README.md")
