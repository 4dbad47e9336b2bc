from oracles import ROOT

PACKAGE = ROOT / "fdcuts_cli"
FOLDERS = [path.parent for path in PACKAGE.rglob("__init__.py")]


def test_the_architecture_page_names_every_layer():
    page = (ROOT / "docs/development/architecture.md").read_text(encoding="utf-8")
    layers = [folder.name for folder in FOLDERS if folder.parent == PACKAGE]
    assert [name for name in layers if f"| `{name}/` |" not in page] == []
