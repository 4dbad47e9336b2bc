"""Parses JSON text, and turns its values into names and weights."""

import json
import math
import re
from typing import Any

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.tables.cells import outside_groups, unquoted

_OWN = re.compile(
    r'"format"\s*+:\s*+"fdcuts-(?P<kind>[a-z]{1,20})"'
    r'|\A\s*+\{\s*+"schema"\s*+:\s*+\d++\s*+,\s*+"(?:environment|runs)"'
)
_GAP = r"(?:[\s,]++|(?:#|//)[^\n]*+)*+"
_ENTRY = re.compile(
    r"""("[^"\n]*+"|'[^'\n]*+'|\w++) *+: *+(?:[\[{]([^:\[\]{}()\n]*+)[\]}]|set\(\))"""
)
_PYTHON_DICT = re.compile(rf"\s*+\{{(?:{_GAP}{_ENTRY.pattern}(?=[ ,]*+[\n#/}}]))++{_GAP}\}};?\s*+")
PREAMBLE = re.compile(r"(?:\s*+(?:(?:#|//|```)[^\n]*+|/\*(?s:.*?)\*/))*+\s*+")
"""Comments above a document, and the fence of one that was pasted from Markdown."""
_SURROGATE = re.compile("[\ud800-\udfff]")
_SINGLE = ("id", "source", "target", "from", "to")


def own_kind(text: str) -> str | None:
    """Return the kind of a file that fdcuts wrote, such as "certificate", or else None."""
    match = _OWN.search(text, 0, 2**16)
    return match and (match["kind"] or "output")


def load(text: str, file: Context) -> Any:
    """Parse JSON. A key that is given twice keeps what both of its lists or objects hold."""
    most = 3 * limits.MAX_EDGES + limits.MAX_VERTICES
    if sum(map(text.count, ",[{")) > most:
        raise file.error(f"the JSON is over the limit of {most:,} values")

    def merged(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        return found if len(found) == len(pairs) else _merge({}, pairs, file)

    if (above := PREAMBLE.match(text)) and above[0].strip():
        body = text[above.end() :].rstrip().removesuffix("```")
        text = re.sub(r"[^\n]", " ", above[0]) + body  # lines and columns stay
    try:
        return json.loads(text, object_pairs_hook=merged, strict=False)
    except json.JSONDecodeError as error:
        if _PYTHON_DICT.fullmatch(text):
            return merged(_python_entries(text))
        if re.fullmatch(r",?\s*+\]\s*+", text[error.pos :]) and re.match(r"\s*+\[\s*+\[", text):
            rows = text[: error.pos].rstrip().removesuffix(",")  # Python allows a last comma
            if rows.endswith("]") and text[len(rows) :].count(",") == 1:
                return load(rows + "]", file)
        short = not text[error.pos :].strip() or error.msg.startswith("Unterminated")
        problem = error.msg.removesuffix(" at").removesuffix(" starting")
        raise file.error(
            f"not valid JSON at column {error.colno}: {problem[0].lower()}{problem[1:]}"
            + "; the file looks cut short" * short,
            error.lineno,
        ) from error
    except RecursionError as error:
        raise file.error("the JSON is nested too deeply") from error
    except ValueError as error:
        if type(error) is not ValueError:
            raise
        raise file.error("a number in the JSON has too many digits") from error


def _merge(found: dict[str, Any], pairs: Any, file: Context) -> dict[str, Any]:
    for key, value in pairs:
        old = found.setdefault(key, value)
        if old == value:
            continue
        if key in _SINGLE or type(old) is not type(value) or not isinstance(old, list | dict):
            raise file.error(f"the JSON key {shown(key)} is given twice, with different values")
        if isinstance(old, list):
            old.extend(value)
        else:
            _merge(old, value.items(), file)
    return found


def _python_entries(text: str) -> list[tuple[str, Any]]:
    """Return the entries of a Python dict of lists or sets, typed one to a line with comments."""
    entries = re.finditer(rf"(?:#|//)[^\n]*+|{_ENTRY.pattern}", text)
    return [(unquoted(entry[1], "'\""), _listed(entry[2] or "")) for entry in entries if entry[1]]


def _listed(inside: str) -> list[str]:
    parts = outside_groups(inside, "," if "," in inside else " ") or []
    return [unquoted(part, "'\"") for part in parts if part.strip()]


def shown(value: Any) -> str:
    """Return the start of a value, for a message."""
    text = ""
    for part in json.JSONEncoder(ensure_ascii=False).iterencode(value):
        text += part[:61].encode(errors="backslashreplace").decode()
        if len(text) > 60:
            return text[:60] + "…"
    return text


def is_number(value: Any) -> bool:
    """Tell whether a value is a JSON number, which true and false are not."""
    return type(value) in (int, float)


def name_of(value: Any, file: Context) -> str:
    """Return the name of an id. 1, 1.0 and "1" are one name, and so are [0, 1] and "(0, 1)"."""
    if type(value) is str and (value.isascii() or not _SURROGATE.search(value)):
        return value
    if type(value) is int or (type(value) is float and math.isfinite(value)):
        return str(int(value) if value == int(value) else value)
    if type(value) is list and value:
        return str(_as_tuple(value, file, 0))
    raise file.error(f"expected the name of a vertex in the JSON, found {shown(value)}")


def _as_tuple(value: Any, file: Context, depth: int) -> Any:
    if depth > 20:
        raise file.error("the JSON is nested too deeply")
    if type(value) is list:
        return tuple(_as_tuple(part, file, depth + 1) for part in value)
    name = name_of(value, file)
    return int(name) if is_number(value) and "." not in name and "e" not in name else value


def weight_of(value: Any) -> float:
    """Return a number, or the `weight` or `value` among attributes, or else NaN."""
    if isinstance(value, dict):
        value = value.get("weight", value.get("value"))
    weight = scanning.number(str(value)) if type(value) in (int, float, str) else None
    return math.nan if weight is None else weight
