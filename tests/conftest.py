import json
import os
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest
from click.testing import CliRunner
from warm_workers import Borrower, Stock

from fdcuts_cli.cli.main import main
from fdcuts_cli.workers import executors

PUBLIC = os.environ.get("FDCUTS_INSTANCES") and Path(os.environ["FDCUTS_INSTANCES"]).resolve()
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads spin, and slow the other tests


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="give slow property tests every seed")


@pytest.fixture
def thorough(request):
    return request.config.getoption("--thorough")


@pytest.fixture(autouse=True)
def offline(tmp_path, monkeypatch):
    """Every test starts in an empty folder, with an empty cache and a mirror that holds nothing."""
    monkeypatch.delenv("FDCUTS_INSTANCES", raising=False)
    monkeypatch.setenv("FDCUTS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("FDCUTS_MIRROR", str(tmp_path / "no-mirror"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def public(offline, monkeypatch):
    if not PUBLIC:
        pytest.skip("needs the public DIMACS files: set FDCUTS_INSTANCES")
    monkeypatch.setenv("FDCUTS_INSTANCES", str(PUBLIC))
    return PUBLIC


@pytest.fixture(scope="session")
def stock():
    with closing(Stock()) as workers:
        yield workers


@pytest.fixture
def fdcuts(stock):
    """Run a command line, and check its exit status. Its workers may have served other tests."""

    def run(line, *more, status=0, stdin=None):
        arguments = [*line.split(), *map(str, more)]
        with pytest.MonkeyPatch.context() as patch:
            if stock.suits(arguments):
                patch.setattr(executors, "Worker", partial(Borrower, stock))
            result = CliRunner().invoke(main, arguments, input=stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run


@pytest.fixture
def runs(fdcuts):
    """Run a command line, and return the runs in its JSON."""

    def run(line, *more, **settings):
        document = json.loads(fdcuts(line, *more, "--format", "json", **settings).stdout)
        assert document["schema"] == 1
        return document["runs"]

    return run
