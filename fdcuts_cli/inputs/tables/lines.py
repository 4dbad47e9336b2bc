"""The lines of a text that hold data: no comments, no empty rows, no brackets around a row."""

import re
from collections.abc import Iterator
from itertools import islice

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cells import ERROR, error_in, outside_groups
from fdcuts_cli.inputs.tables.comments import MARKED, marked_names

_CHUNK = 2**20
_LONGEST_LINE = 2**25
_LONGEST_CELL = 200
"""The most lines that one quoted cell may run over."""
_COMMENT = re.compile(r"\s#\s(?!\d+\s*+([,;|]|$))")
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t|]) ?"')
_LIST_OF_ROWS = re.compile(r"\s*+[\[{]\s*+[(\[{]")
_DICT_OF_LISTS = re.compile(r"\s*+\{(?:[^:\[\]{}\"\n]++: ?[\[{][^:\[\]{}\n]*+[\]}])++\}\s*+")
ALL_DIFFERENT = re.compile(r"(?i)(?:constraint )?all_?diff\w*+ ?(?=\()")
_WRAPPED = re.compile(r"([(\[{])(.*)([)\]}])[,;]?")
_QUOTED_WORD = re.compile(r"'([^'\"]*+)'")


def mend_line_ends(text: str) -> str:
    """Return the text with each CR as a line end, except a stray one before a separator."""
    if "\r" not in text:
        return text
    if "\n" in text.strip():
        text = re.sub(r"\r(?=[ \t,;\n])", "", text)
    return text.replace("\r", "\n")


def one_row_per_line(text: str) -> str:
    """Lay out what Python prints, `[(1, 2), (2, 3)]` or `{1: [2], 2: [3]}`, like any other file."""
    if _DICT_OF_LISTS.fullmatch(text):
        marks = ","
    elif _LIST_OF_ROWS.match(text) and text.rstrip().endswith(("]", "}")):
        marks = ", "
    else:
        return text
    rows = outside_groups(text.strip()[1:-1].replace("\n", " "), marks)
    return "\n".join(filter(None, rows)) if rows else text


def with_blank_firsts(text: str, lines: list[str]) -> str:
    """Write `""` for each first cell that a table lined up with blanks leaves out, as pandas does.

    Such a row has one cell fewer than the others, and starts to the right of their first cells.
    `lines` are the first lines with data, as they stand in the text.
    """
    top = next((i for i, line in enumerate(lines) if line[0] != " "), 0)
    rows = [(len(line) - len(line.lstrip(" ")), line.split()) for line in lines[top:]]
    width = max((len(words) for _, words in rows), default=0)
    edge = max((at + len(words[0]) for at, words in rows if len(words) == width), default=0)
    short = [len(words) for at, words in rows if at > edge]
    if not short or set(short) != {width - 1}:
        return text
    return re.sub(rf"(?m)^ {{{edge + 1},}}+(?=[^\s#%])", '"" ', text)


def every_line(text: str, file: Context) -> Iterator[str]:
    """List the lines without holding them all."""
    at = 0
    while at < len(text):
        end = text.find("\n", at + _CHUNK) + 1 or len(text)
        if end - at > _LONGEST_LINE:
            raise file.error(f"a line is over the limit of {_LONGEST_LINE // 2**20} MiB")
        yield from text[at:end].removesuffix("\n").split("\n")
        at = end


def data_lines(text: str, file: Context, joint: str = " ") -> Iterator[tuple[int, str]]:
    """List the lines that hold data, with their numbers. `joint` stands for a break in quotes."""
    lines, marked = enumerate(every_line(text, file), 1), None
    for number, line in lines:
        line = line.strip(" ")
        if not line[:1].isalnum():
            bare = line.strip()
            if (error := ERROR.match(bare)) and (problem := error_in(error[0])):
                raise file.error(problem, number)
            if marked is None and MARKED.match(bare):
                marked = marked_names(text)
            if _is_void(bare) and not (bare and marked and marked.is_row(bare)):
                continue
        if '"' in line and line.count('"') % 2 and _OPEN_QUOTE.search(line):
            for _, more in islice(lines, _LONGEST_CELL):
                line += joint + more
                if more.count('"') % 2:
                    break
            else:
                raise file.error("a quote opens here and is not closed", number)
        if "#" in line and (cut := _COMMENT.search(line)):
            line = line if line.count('"', 0, cut.start()) % 2 else line[: cut.start()].rstrip()
        yield number, line


def _is_void(line: str) -> bool:
    if not line.strip(",;|\t -=_:+{}[]"):  # also the rule under a Markdown or SQL header
        return True
    if line[:2] in ("#,", "#;") and line.strip("#,; "):  # a column of row numbers, headed #
        return False
    return line.startswith(("#", "%", "```", "// ", '"# ', '"% '))


def unwrapped(line: str) -> str | None:
    """Return the inside of a line that is one pair of brackets: `(1, 2)` or `alldiff(a, b, c)`."""
    call = ALL_DIFFERENT.match(line)
    match = _WRAPPED.fullmatch(line, call.end() if call else 0)
    if not (match and match[1] + match[3] in ("()", "[]", "{}") and outside_groups(match[2], "")):
        return None
    inside = match[2].strip()
    if call and inside[:1] in ("[", "{") and (members := unwrapped(inside)) is not None:
        return members
    return _QUOTED_WORD.sub(r'"\1"', inside)
