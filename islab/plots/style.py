"""The look that all figures share, and turning one into an image."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from textwrap import fill
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, GREY = "#0072B2", "#D55E00", "#009E73", "#6B7280"

_STYLE: Any = {
    "text.parse_math": False,  # a $ in a user's label is a dollar
    "text.usetex": False,
    "font.size": 9.5,
    "axes.titlesize": 10.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.xmargin": 0.01,
    "axes.formatter.useoffset": False,
    "axes.formatter.use_mathtext": False,
    "grid.color": "#E5E7EB",
    "lines.linewidth": 1.2,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "figure.constrained_layout.use": True,
}


@contextmanager
def styled() -> Iterator[None]:
    """Create and draw figures inside this; the user's own settings are left as they were."""
    # Not rc_context: a notebook's first figure turns interactive mode on, and that must stay on.
    before: Any = {key: matplotlib.rcParams[key] for key in _STYLE}
    matplotlib.rcParams.update(_STYLE)
    try:
        yield
    finally:
        matplotlib.rcParams.update(before)


def caption(ax: Axes, title: str, xlabel: str, ylabel: str) -> None:
    """Title and axis labels, and a legend between title and plot, where it hides no data."""
    ax.set(xlabel=xlabel, ylabel=ylabel)
    ax.yaxis.get_offset_text().set_horizontalalignment("right")  # 1e6, clear of the legend
    entries = len(ax.get_legend_handles_labels()[1])
    rows = 0
    width = ax.figure.bbox.width / ax.figure.dpi * ax.get_position().width  # inches
    if entries:
        columns = min(entries, max(1, int(width / 1.7)))
        rows = -(-entries // columns)
        ax.legend(
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=columns,
            borderaxespad=0,
            borderpad=0.3,
            columnspacing=1.3,
            handlelength=1.6,
            labelspacing=0.3,
        )
    # Matplotlib's own wrapping would parse a $ after all.
    ax.set_title(fill(title, max(40, int(11 * width)), max_lines=3), pad=6 + 13 * rows)


def png(figure: Figure, dpi: int = 120) -> bytes:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a box in a label is message enough
        figure.savefig(buffer, format="png", dpi=dpi, metadata={"Software": "islab"})
    return buffer.getvalue()
