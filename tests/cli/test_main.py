import subprocess
import sys
from dataclasses import replace

import pytest

from fdcuts_cli.cli.verify import verify
from fdcuts_cli.inputs.formats.registry import FORMATS


@pytest.mark.parametrize("fault", [EOFError("Ran out of input"), KeyError("lost")])
def test_an_unexpected_error_is_named_and_is_no_rejection(fdcuts, monkeypatch, fault):
    def fail(*_, **__):
        raise fault

    monkeypatch.setattr(verify, "callback", fail)
    printed = fdcuts("verify myciel3 c.json", status=3).stderr
    assert f"{type(fault).__name__}: {fault}" in printed and "a fault in fdcuts" in printed
    assert "Aborted" not in printed


def test_help_lists_a_newly_registered_format(fdcuts, monkeypatch):
    monkeypatch.setitem(FORMATS, "newformat", replace(FORMATS["dimacs"], name="newformat"))
    assert "newformat" in fdcuts("bound --help").stdout


def test_starting_imports_no_reader():
    code = "import sys, fdcuts_cli.cli.main; print({'numpy', 'fdcuts_cli.inputs'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
