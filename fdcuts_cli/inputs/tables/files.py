"""Opens a file that holds a table with roles: as text, compressed, or in a workbook."""

import io
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.archives import unpack, zip_kind
from fdcuts_cli.inputs.decode import decode
from fdcuts_cli.inputs.tables import workbooks
from fdcuts_cli.inputs.tables.fields import Choice, Fields, Role, fields_of, fits
from fdcuts_cli.inputs.tables.offers import Offer, a_few, question
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import read_bytes
from fdcuts_cli.support.spreadsheets import SUMMARY_SHEET


def read_fields(path: Path, roles: Sequence[Role], choice: Choice) -> Fields:
    """Return the table in a file. In a workbook it is on the chosen sheet, or the one that fits."""
    where = str(path)
    data, _ = unpack(io.BytesIO(read_bytes(path, limits.MAX_BYTES + 1)), where, lambda _: True)
    if zip_kind(data, where) == "workbook" or data.startswith(workbooks.OLD_MAGIC):
        sheets = workbooks.sheet_texts(data, where, choice.sheet, f"{choice.flag}-sheet")
        return _of_sheets(sheets, where, roles, choice)
    if choice.sheet is not None:
        raise InputError(f"{where} is no workbook, so {choice.flag}-sheet has nothing to choose")
    return fields_of(decode(data, where), where, roles, choice, typed=False)


def _of_sheets(sheets: dict[str, str], where: str, roles: Sequence[Role], choice: Choice) -> Fields:
    if any(role.optional for role in roles):  # the right sheet may have none of the headings
        names = [name for name in sheets if f"--{name.strip().casefold()}" == choice.flag]
    else:
        names = [name for name, text in sheets.items() if fits(text, roles, choice)]
    names = names or list(sheets)
    names = [name for name in names if name != SUMMARY_SHEET] or names
    if len(names) > 1:
        offers = [_offer(sheets[name], roles, replace(choice, sheet=name)) for name in names]
        raise question(where, offers)
    fields = fields_of(sheets[names[0]], where, roles, choice, typed=True)
    if others := ", ".join(repr(name) for name in sheets if name != names[0]):
        fields.file.notes.append(f"the sheet {names[0]!r} is read, and not {others}")
    return fields


def _offer(text: str, roles: Sequence[Role], choice: Choice) -> Offer:
    try:
        fields = fields_of(text, "the sheet", roles, choice, typed=True)
    except InputError as error:
        return Offer(choice.flags(), str(error))
    rows = [": ".join(filter(None, fields.values(row))) for row in fields.rows if not row.remark]
    return Offer(choice.flags(), a_few(rows, "row", "rows"))
