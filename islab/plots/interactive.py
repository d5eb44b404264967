"""Figures on a screen, which need pyplot; files do not."""

from functools import partial

from matplotlib import pyplot
from matplotlib.figure import Figure

from islab._errors import IslabError
from islab.plots.results import rows_for
from islab.plots.sheet import Sheet
from islab.series import Series


class _ShownOnce(Figure):
    """A notebook would show the figure twice: as the cell's value, and as an open figure."""

    def _repr_html_(self) -> str | None:
        if "inline" in pyplot.get_backend():
            pyplot.close(self)
        return super()._repr_html_()


def plot(result: object, series: Series | None = None) -> Figure:
    """Draw the lab's figure for a result: `plot(seasonal(ysta))`.

    A notebook shows it at once; in a script, call `matplotlib.pyplot.show()` or its `savefig`.

    Args:
        result: what any routine returned, or a Series.
        series: the series that it was computed from, for the time axis, units and title.
    """
    if not isinstance(series, Series | None):
        raise IslabError("series must come from load_series, or be made as islab.Series(y=...).")
    title = series.label if series else ""
    return Sheet(title, rows_for(series, result)).draw(
        partial(pyplot.figure, FigureClass=_ShownOnce)
    )


def open_window(sheet: Sheet) -> None:
    """Show the sheet until its window is closed, if this Python can open windows."""
    # At this resolution three rows of panels fit a laptop's screen.
    figure = sheet.draw(partial(pyplot.figure, sheet.title, dpi=80))
    if figure.canvas.required_interactive_framework:
        pyplot.show()
