import pytest

from fdcuts_cli.cli.verify import verify


@pytest.mark.parametrize("fault", [EOFError("Ran out of input"), KeyError("lost")])
def test_an_unexpected_error_is_named_and_is_no_rejection(fdcuts, monkeypatch, fault):
    def fail(*_, **__):
        raise fault

    monkeypatch.setattr(verify, "callback", fail)
    printed = fdcuts("verify myciel3 c.json", status=3).stderr
    assert f"{type(fault).__name__}: {fault}" in printed and "a fault in fdcuts" in printed
    assert "Aborted" not in printed
