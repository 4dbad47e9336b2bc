"""Decodes a file's bytes to text."""

import codecs

from fdcuts_cli.inputs.unsupported_formats import refuse_foreign_bytes, refuse_foreign_text
from fdcuts_cli.support.errors import InputError

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, where: str) -> str:
    """Decode UTF-8, UTF-16 or UTF-32, and fall back on Latin-1. Line ends are left to readers."""
    refuse_foreign_bytes(data, where)
    encoding = next((name for bom, name in _BOMS if data.startswith(bom)), None)
    if encoding is None and len(data) >= 4:  # UTF-16 without a mark: every other byte is zero
        if data[1] == data[3] == 0 != data[0]:
            encoding = "utf-16-le"
        elif data[0] == data[2] == 0 != data[1]:
            encoding = "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{where} is not valid {encoding}: {error.reason}") from error
        text = data.removeprefix(codecs.BOM_UTF8).decode("latin-1")
    text = text.replace("\ufeff", "").replace("\r\n", "\n").rstrip("\x1a\x00")
    if "\x00" in text:
        refuse_foreign_text("", where)
        raise InputError(f"{where} is a binary file in no graph format that fdcuts reads")
    return text
