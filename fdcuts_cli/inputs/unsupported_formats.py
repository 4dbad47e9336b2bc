"""Refuses the formats that fdcuts knows and does not read, with advice for each."""

import re

from fdcuts_cli.support.errors import InputError

_GRAPH = "save the graph as GraphML or an edge list, or name its format with --input-format"
_TIMETABLE = (
    "they hold more than who must not meet; list each student or curriculum with its courses in "
    "a table, and use --input-format groups"
)
_PLANTRI = "run plantri with -g for graph6, or with -s for sparse6"
_ENDINGS = {
    **{
        end: (end.upper(), _GRAPH)
        for end in ["lgl", "tgf", "gw", "leda", "stp", "gdf", "vna", "gexf"]
    },
    **{end: (f"timetabling .{end}", _TIMETABLE) for end in ("ctt", "ectt", "tim")},
    **dict.fromkeys(("pc", "plc", "planar_code"), ("plantri planar_code", _PLANTRI)),
    "edge_code": ("plantri edge_code", _PLANTRI),
}
_ENDING = re.compile(rf"(?i)\.({'|'.join(_ENDINGS)})(\.(gz|bz2|xz))?$")
_CODE = re.compile(rb">>((?:planar|edge)_code)(?: [lb]e)?<<")
_CTT = re.compile(r"Name:.*+\s++Courses: *+\d++\s++Rooms:")
_ASCII = re.compile(r"(\d{1,3}) ([a-\xff]++(?:,[a-\xff]++)++)[ \r]*+(?:\n|$)")


def _refusal(where: str, name: str, advice: str) -> InputError:
    return InputError(f"{where}: fdcuts reads no {name} files; {advice}")


def refuse_foreign_bytes(data: bytes, where: str) -> None:
    """Refuse plantri's binary formats by their header."""
    if code := _CODE.match(data):
        raise _refusal(where, f"plantri {code[1].decode()}", _PLANTRI)


def refuse_foreign_text(head: str, where: str) -> None:
    """Refuse a text by its ending or by its first lines."""
    if ending := _ENDING.search(where):
        raise _refusal(where, *_ENDINGS[ending[1].lower()])
    if _CTT.match(head):
        raise _refusal(where, *_ENDINGS["ctt"])
    line = _ASCII.match(head)
    if line and int(line[1]) == line[2].count(",") + 1 == ord(max(line[2])) - ord("a") + 1:
        raise _refusal(where, "plantri ascii", _PLANTRI)
