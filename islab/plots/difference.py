"""Two sets of outputs, one over the other and one less the other."""

from collections.abc import Sequence
from functools import cache, partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from islab.language import tr
from islab.models.inputs import Vector
from islab.octave.comparison import Difference
from islab.plots.sheet import Rows, Sheet, whole_ticks
from islab.plots.style import BLUE, GREEN, GREY, ORANGE, caption, png, styled

_MOST_MARKED = 40  # a curve with fewer points shows each


def difference_rows(differences: list[Difference], other: str) -> Rows:
    """A row for each vector output, those that differ first; numbers are in the table."""

    def gap(each: Difference, found: Vector, ax: Axes) -> None:
        ax.axhline(0, color=GREY, linewidth=0.8)
        shared = min(found.size, each.expected.size)
        apart = found[:shared] - each.expected.ravel()[:shared]
        ax.plot(_positions(apart), apart, ".", color=GREEN if each.agrees else ORANGE, ms=4)
        whole_ticks(ax)
        caption(ax, f"{other} − Python", tr("position, from 1"), tr("difference"))

    rows: Rows = []
    for each in sorted(differences, key=lambda each: each.agrees):
        if each.found is not None and each.expected.size > 1:
            found = np.where(np.abs(each.found) < 1e300, each.found, np.nan).ravel()
            both = partial(overlay, each.name, each.expected.ravel(), found, ("Python", other))
            rows.append([both, partial(gap, each, found)])
    return rows


def overlay(
    name: str, ours: Vector, theirs: Vector, legend: Sequence[str], ax: Axes, first: int = 1
) -> None:
    marker = "o" if ours.size < _MOST_MARKED else ""
    ax.plot(_positions(ours, first), ours, "-" + marker, color=BLUE, label=legend[0], linewidth=2.2)
    dashed = "--" + (marker and ".")
    ax.plot(_positions(theirs, first), theirs, dashed, color=ORANGE, label=legend[1])
    whole_ticks(ax)
    caption(ax, name, tr("position, from 1") if first else tr("position, from 0"), tr("value"))


def overlay_png(
    name: str, ours: Vector, theirs: Vector, legend: tuple[str, str], first: int
) -> bytes:
    """A class needs hundreds, so one figure is filled again: making it takes most of the time."""
    figure = _blank_overlay(legend, first, ours.size < _MOST_MARKED)
    [ax] = figure.axes
    for curve, values in zip(ax.lines, (ours, theirs), strict=True):
        curve.set_data(_positions(values, first), values)
    ax.relim()
    ax.autoscale_view()
    with styled():
        ax.set_title(name, pad=19, y=1)
    return png(figure, 130)


@cache
def _blank_overlay(legend: tuple[str, str], first: int, marked: bool) -> Figure:
    zeros = np.zeros(2 if marked else _MOST_MARKED)
    figure = Sheet("", [[partial(overlay, "", zeros, zeros, legend, first=first)]]).draw(
        narrow=True
    )
    figure.axes[0].set_position((0.22, 0.15, 0.75, 0.69))
    figure.set_layout_engine(None)
    return figure


def _positions(values: Vector, first: int = 1) -> Vector:
    return np.arange(values.size, dtype=float) + first
