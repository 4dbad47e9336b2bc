"""Writes a clause proof as DIMACS and DRAT, for checkers other than ours."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

from fdcuts_cli.checker.clauses.check import lemmas_of
from fdcuts_cli.checker.clauses.formula import Clauses, formula_of
from fdcuts_cli.checker.fields import Rejected
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import make_folder, replacing


def export_cnf(graph: Graph, fields: Any, folder: Path) -> list[Path]:
    """Write formula.cnf and proof.drat from a certificate's field `clauses`.

    The formula is the checker's own. Whether the lemmas follow is left to the files' reader.
    """
    try:
        formula, variables = formula_of(graph, fields)
        lemmas, lives = lemmas_of(fields, variables)
    except Rejected as fault:
        raise InputError(f"the clause proof cannot be exported: {fault}") from None
    make_folder(folder)
    paths = [folder / "formula.cnf", folder / "proof.drat"]
    with replacing(paths[0]) as cnf, replacing(paths[1]) as drat:
        cnf.write(f"p cnf {variables} {len(formula.sizes)}\n".encode())
        cnf.writelines(_lines(formula))
        ending: dict[int, list[bytes]] = defaultdict(list)
        for i, (line, life) in enumerate(zip(_lines(lemmas), lives.tolist(), strict=True)):
            drat.write(line)
            if lemmas.sizes[i] > 1 and i + life < len(lives) - 1:
                ending[i + life].append(b"d " + line)
            drat.writelines(ending.pop(i, []))
    return paths


def _lines(clauses: Clauses) -> Iterator[bytes]:
    for first, end in pairwise([0, *clauses.sizes.cumsum().tolist()]):
        yield " ".join(map(str, [*clauses.literals[first:end].tolist(), "0\n"])).encode()
