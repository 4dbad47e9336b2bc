import re
from pathlib import Path

from fdcuts_cli.support import seconds_per

ROOT = Path(__file__).parents[2]


def names(module):
    return {name for name in vars(module) if name.isupper()}


def test_every_entry_is_used():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "fdcuts_cli").rglob("*.py"))
    assert names(seconds_per) <= set(re.findall(r"\bseconds_per\.([A-Z_]+)", source))


def test_every_cost_has_a_probe():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("benchmarks/probes/*.py"))
    probes = re.findall(r'@probe\(\s*"([A-Z_ ]+)"', source)
    assert set(" ".join(probes).split()) == names(seconds_per)
