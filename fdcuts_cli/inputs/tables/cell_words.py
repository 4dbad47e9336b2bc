"""Recognises the cells that hold a tick, a missing value or a total, and not a name."""

import re

from fdcuts_cli.inputs.tables.cells import whole_number

YES = {"1", "y", "yes", "t", "true", "ja", "oui", "si", "sí", "wahr"}
CHECKS, CROSSES = set("✓✔☑✅√"), set("x×✗✘✕✖❌☒")
YES |= {"vrai", "enrolled", *"*+•●", *CHECKS, *CROSSES}
BLANK = {"", "-", "--", "–", "—", ".", "[]"}
NO = {"0", "n", "no", "f", "false", "nein", "non", "falsch", "faux", "☐"}
MISSING = {"na", "n/a", "n.a.", "#n/a", "<na>", "nan", "none", "null", "\\n", "(blank)", "?", "tbd"}
LEFT = re.compile(r"dropped|withdr[ae]wn?|cancell?ed|waitlist(ed)?|inactive")
TOTAL = re.compile(
    r"(?i)((grand |sub-?)?totals?|sum|summe|gesamt|count)( (of )?(rows|records|enrol+ments|students"
    r"|courses|exams|count))?:?( [\d,.]+)?|\S+ total|\(?\d+ (rows?|records?)( \w+)?\)?"
)


def folded(cell: str) -> str:
    """Return a cell in the form in which the words for ticks and missing values are listed."""
    number = whole_number(cell.replace(",0", ".0")) if cell[:1].isdigit() else None
    return str(number) if number in (0, 1) else cell.casefold().removesuffix("\ufe0f")


def is_tick(cell: str) -> bool:
    """Tell whether a cell may stand in a table of ticks."""
    cell = folded(cell)
    return cell in YES or cell in NO or cell in BLANK or cell in MISSING
