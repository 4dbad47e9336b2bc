"""What all pictures share: their style, and saving them."""

import io
import warnings
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from fdcuts_cli.support.errors import InputError

STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a $ in a name is a dollar sign
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "svg.hashsalt": "fdcuts",
    "pdf.fonttype": 42,
}
PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
"""Okabe and Ito's colours, which stay apart under colour blindness."""

_UNDATED: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None},
    "png": {},
}


def picture_format(path: Path) -> str:
    """Choose the format by the file's ending."""
    if (form := path.suffix.lower().lstrip(".")) not in _UNDATED:
        raise InputError(f"{path}: a picture's name must end in .png, .svg or .pdf")
    return form


def figure_bytes(figure: Figure, form: str) -> bytes:
    """Render a figure. The same figure gives the same bytes."""
    data = io.BytesIO()
    with matplotlib.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(data, format=form, dpi=150, bbox_inches="tight", metadata=_UNDATED[form])
    return data.getvalue()
