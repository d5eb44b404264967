"""A figure as rows of panels, which can be laid out wide or, for a phone, in one column."""

from collections.abc import Callable
from textwrap import fill
from typing import Any, NamedTuple

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, Locator, MaxNLocator
from numpy.typing import NDArray

from islab.language import tr
from islab.models.inputs import Vector
from islab.plots.style import GREY, caption, styled
from islab.plots.time_axis import Timeline, timeline
from islab.series import Series

Panel = Callable[[Axes], None]
Rows = list[list[Panel]]


class Sheet(NamedTuple):
    title: str
    rows: Rows

    def draw(self, new: Callable[..., Figure] = Figure, *, narrow: bool = False) -> Figure:
        """`new` makes the figure: pyplot's `figure` for a window, the bare class for a file."""
        rows = [[panel] for row in self.rows for panel in row] if narrow else self.rows
        with styled():
            figure = new(figsize=(4.4 if narrow else 10, 0.4 + 2.75 * len(rows)))
            if self.title:
                title = fill(self.title, 100, max_lines=2)
                figure.suptitle(title, fontsize=12.5, fontweight="bold")
            grid = figure.add_gridspec(len(rows), 6)
            for r, row in enumerate(rows):
                span = 6 // len(row)
                for c, panel in enumerate(row):
                    panel(figure.add_subplot(grid[r, c * span : (c + 1) * span]))
        return figure


def line(ax: Axes, series: Series, values: Vector, label: str, color: str, **style: Any) -> None:
    """`values` at the series' first instants. Dots show where uneven samples lie."""
    marker = "." if series.t is not None or values.size < 40 else None
    style = {"marker": marker, "markersize": 3} | style
    ax.plot(series.axis[: values.size], values, label=label, color=color, **style)


def recent(ax: Axes, series: Series, count: int) -> None:
    """The last samples, as the context of a prediction."""
    axis, y = series.axis[-count:], series.y[-count:]
    ax.plot(axis, y, ".-" if y.size < 80 else "-", color=GREY, label=tr("series"), markersize=4)


def band(
    ax: Axes, axis: NDArray[Any], lower: Vector, upper: Vector, label: str, color: str
) -> None:
    if axis.size == 1:  # an area would have no width
        ax.vlines(axis, lower, upper, color=color, alpha=0.18, linewidth=12, label=label)
    else:
        ax.fill_between(axis, lower, upper, color=color, alpha=0.18, linewidth=0, label=label)


def over_time(ax: Axes, series: Series, title: str) -> None:
    """Caption a panel with the file's own units."""
    unit = fill(series.unit, 60, max_lines=2)
    if dated := timeline(series):
        ticks, unit = _DateTicks(dated), tr("Date")
        ax.xaxis.set_major_locator(ticks)
        ax.xaxis.set_major_formatter(_DateTexts(ticks))
    elif series.dates is not None:
        locator = dates.AutoDateLocator(minticks=3, maxticks=7)  # type: ignore[no-untyped-call]
        ax.xaxis.set_major_locator(locator)
        ax.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
    elif not np.any(series.ntime % 1):
        whole_ticks(ax)
    caption(ax, title, unit, fill(series.yunit, 28, max_lines=3))


class _DateTicks(Locator):
    """Round dates on an axis of numbers, chosen anew when the reader zooms in."""

    def __init__(self, dated: Timeline) -> None:
        self.dated = dated
        self.texts: list[str] = []

    def __call__(self) -> list[float]:
        axis: Any = self.axis
        low, high = sorted(axis.get_view_interval())
        places, self.texts = self.dated.ticks(low, high, max(3, min(8, axis.get_tick_space() - 2)))
        return list(places)


class _DateTexts(Formatter):
    def __init__(self, ticks: _DateTicks) -> None:
        self.ticks = ticks

    def __call__(self, x: float, pos: int | None = None) -> str:
        """A tick's text; without `pos`, the date under the mouse."""
        return str(self.ticks.dated.dates(x)) if pos is None else self.ticks.texts[pos]


def whole_ticks(ax: Axes) -> None:
    ax.xaxis.set_major_locator(
        MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
    )


def write_on(ax: Axes, text: str) -> None:
    """Write in the top right corner, in room made above the data."""
    low, high = ax.get_ylim()
    ax.set_ylim(low, high + 0.16 * (high - low))
    ax.text(0.995, 0.98, text, transform=ax.transAxes, ha="right", va="top", fontweight="bold")
