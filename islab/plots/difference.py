"""Two sets of outputs, one over the other and one less the other."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from islab.language import tr
from islab.models.inputs import Vector
from islab.octave.comparison import Difference
from islab.plots.sheet import Rows, whole_ticks
from islab.plots.style import BLUE, GREEN, GREY, ORANGE, caption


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
    marker = "o" if ours.size < 40 else ""
    ax.plot(_positions(ours, first), ours, "-" + marker, color=BLUE, label=legend[0], linewidth=2.2)
    dashed = "--" + (marker and ".")
    ax.plot(_positions(theirs, first), theirs, dashed, color=ORANGE, label=legend[1])
    whole_ticks(ax)
    caption(ax, name, tr("position, from 1") if first else tr("position, from 0"), tr("value"))


def _positions(values: Vector, first: int = 1) -> Vector:
    return np.arange(values.size, dtype=float) + first
