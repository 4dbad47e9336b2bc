"""The sheets of an .xlsx, .xls or .ods workbook, each as the text of a table.

calamine sets memory aside for the whole rectangle that a sheet spans, and ends its process if it
cannot. Two cells far apart are enough for that, so it runs in a process of its own, under a limit.
"""

import json
import re
import subprocess
import sys

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.tables.sheets import BETWEEN, REFUSED
from fdcuts_cli.support.errors import InputError

ENDINGS = ("xlsx", "xlsm", "xlsb", "xls", "ods")
OLD_MAGIC = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
MOST_CELLS = 20_000_000
MOST_MEMORY = 2 * 2**30

_START = (
    "import json, sys; sys.path[:] = json.loads(sys.argv[2]); "
    "from fdcuts_cli.inputs.tables.sheets import main; main()"
)


def sheet_text(data: bytes, where: str, sheet: str | None, flag: str = "--sheet") -> str:
    """Return the named sheet as CSV, or with no name the only one that holds data.

    `flag` is the option that messages offer for choosing a sheet.
    """
    (text,) = _read(data, where, sheet, flag, every=False).values()
    return text


def sheet_texts(
    data: bytes, where: str, sheet: str | None = None, flag: str = "--sheet"
) -> dict[str, str]:
    """Return the named sheet, or else every sheet that holds data, as CSV by name and in order."""
    return _read(data, where, sheet, flag, every=True)


def _read(data: bytes, where: str, sheet: str | None, flag: str, every: bool) -> dict[str, str]:
    asked = json.dumps([sheet, flag, every, MOST_CELLS, limits.MAX_BYTES, MOST_MEMORY])
    command = [sys.executable, "-I", "-X", "utf8", "-c", _START, asked, json.dumps(sys.path)]
    done = subprocess.run(command, input=data, capture_output=True)
    if done.returncode == 0:
        parts = done.stdout.decode().replace("\r\n", "\n").split(BETWEEN)
        return dict(zip(parts[:-1:2], parts[1::2], strict=True))
    said = done.stderr.decode(errors="replace").strip()
    if done.returncode == REFUSED:
        raise InputError(f"{where} {said}")
    if wanted := re.search(r"allocation of (\d+ bytes)|(\d+ cells) requested|MemoryError", said):
        size = f" (it asks for {wanted[wanted.lastindex]})" if wanted.lastindex else ""
        raise InputError(
            f"{where} is over the limit of {MOST_MEMORY // 2**20:,} MiB when opened{size}; "
            "delete any stray cells far from the table, or save it as CSV"
        )
    cause = said.rpartition("\n")[2].partition(": ")[2][:200] or "its reader failed"
    raise InputError(f"{where} is a damaged workbook, or another kind of office document: {cause}")
