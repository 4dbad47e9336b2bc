"""Makes the mutants of a source file, in memory."""

import ast
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple

import libcst as cst
from libcst import matchers
from mutmut.mutation.mutators import mutation_operators


class Change(NamedTuple):
    """What names a mutant, whatever the file, the line number, the layout and the comments."""

    function: str
    line: str
    mutated: str


@dataclass(frozen=True)
class Mutant:
    """A whole module with one change."""

    path: Path
    change: Change
    code: CodeType


_REMOVABLE = (
    matchers.Expr(value=~matchers.SimpleString())
    | matchers.Raise()
    | matchers.Return()
    | matchers.AugAssign()
)


def _replacements(node: Any) -> Iterator[Any]:
    """mutmut's changes, and two that skip a check: no statement, and half a condition."""
    for kind, _, operator in mutation_operators:
        if isinstance(node, kind):
            yield from operator(node)
    if matchers.matches(node, _REMOVABLE):
        yield cst.Pass()
    if isinstance(node, cst.BooleanOperation):
        for half in node.left, node.right:
            yield half.with_changes(lpar=[cst.LeftParen()], rpar=[cst.RightParen()])


def _nodes(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    if not isinstance(node, cst.Annotation):
        yield node
        for child in node.children:
            yield from _nodes(child)


def names_in(path: Path) -> set[str]:
    """Return the functions and classes of a file. A method goes by the name of its class."""
    return {getattr(statement, "name", "") for statement in ast.parse(path.read_bytes()).body}


def mutants_of(path: Path, functions: Collection[str] = ()) -> Iterator[Mutant]:
    """Yield each distinct mutant that compiles, of these functions and classes or else of all."""
    source = path.read_text(encoding="utf-8")
    module = cst.parse_module(source)
    parts = [ast.parse(module.code_for_node(statement)) for statement in module.body]
    for place, statement in enumerate(module.body):
        function = getattr(parts[place].body[0], "name", "")
        if functions and function not in functions:
            continue
        original = ast.unparse(parts[place])
        seen = {original}
        swaps = [(node, new) for node in _nodes(statement) for new in _replacements(node)]
        for old, new in swaps:
            try:
                part = ast.parse(module.code_for_node(statement.deep_replace(old, new)))
                body = [s for p in (*parts[:place], part, *parts[place + 1 :]) for s in p.body]
                code = compile(ast.Module(body, []), path, "exec")
            except SyntaxError:
                continue
            if (text := ast.unparse(part)) not in seen:
                seen.add(text)
                lines = zip_longest(original.splitlines(), text.splitlines(), fillvalue="")
                line, mutated = next((a.strip(), b.strip()) for a, b in lines if a != b)
                yield Mutant(path, Change(function, line, mutated), code)
