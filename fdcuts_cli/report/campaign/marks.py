"""The colours, markers and ticks that the report's figures share."""

from collections.abc import Sequence
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.ticker import FuncFormatter, NullFormatter
from matplotlib.transforms import ScaledTranslation

from fdcuts_cli.report.figures import PALETTE, STYLE

MARKERS, DASHES = "os^Dv<>PX", ("-", "--", ":", "-.")
STAR_LABEL = "from the exact reduction"
styled = matplotlib.rc_context(STYLE)


def color_of(index: int) -> str:
    return PALETTE[index % len(PALETTE)]


def paint(color: str, solved: Sequence[bool]) -> dict[str, Any]:
    """Return the colours of points, hollow where unsolved, which a shared `alpha` would fill."""
    return {
        "facecolors": [to_rgba(color, 0.7 if filled else 0) for filled in solved],
        "edgecolors": [to_rgba(color, 0.7)],
    }


def plain_log_ticks(axis: Any) -> None:
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def star(axes: Axes, x: Sequence[float], y: Sequence[float]) -> None:
    """Set an asterisk beside each point whose bound is the reduction's, as the tables do."""
    if len(x):
        beside = axes.transData + ScaledTranslation(0.06, 0.05, axes.figure.dpi_scale_trans)
        look: dict[str, Any] = {"marker": (5, 2), "markersize": 4.5, "markeredgewidth": 0.6}
        axes.plot(x, y, "k", linestyle="", transform=beside, label=STAR_LABEL, **look)
