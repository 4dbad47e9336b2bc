"""Writes a formulation to an LP or MPS file."""

from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from fdcuts_cli.relaxation.lp.build import build
from fdcuts_cli.relaxation.lp.formulation import Formulation
from fdcuts_cli.relaxation.lp.lp_format import write_lp
from fdcuts_cli.relaxation.lp.mps import write_mps
from fdcuts_cli.relaxation.lp.program import Program
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import replacing


def writer_for(path: Path) -> Callable[[Program, BinaryIO], None]:
    """Choose the format by the file's ending."""
    if path.suffix.lower() not in (".lp", ".mps"):
        raise InputError(f"{path}: the name must end in .lp or .mps")
    return write_lp if path.suffix.lower() == ".lp" else write_mps


def export(formulation: Formulation, path: Path, integer: bool, max_nonzeros: int) -> Program:
    """Write the file whole or not at all, and return what is in it."""
    if formulation.graph.n == 0:
        raise InputError("the graph has no vertices, so there is no model to write")
    if (nonzeros := formulation.size(integer).nonzeros) > max_nonzeros:
        raise InputError(
            f"the LP has {nonzeros:,} nonzeros, over the limit of {max_nonzeros:,}; "
            "try --colors auto, --max-cycles or --max-nonzeros"
        )
    program = build(formulation, integer)
    with replacing(path) as stream:
        writer_for(path)(program, stream)
    return program
