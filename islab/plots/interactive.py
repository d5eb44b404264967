"""Figures on a screen, which need pyplot; files do not."""

from functools import partial

from matplotlib import pyplot
from matplotlib.figure import Figure

from islab._errors import IslabError
from islab.language import tr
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

    Parameters
    ----------
    result : result, Series or 1-D array
        The whole of what a routine returned, or a series to draw by itself.
    series : Series, optional
        The series that the result was computed from. It gives the time axis, the units and the
        title; without it the samples are numbered from 1.

    Returns
    -------
    matplotlib.figure.Figure
        The figure, whose `axes` are its panels from top to bottom.

    See Also
    --------
    load_series : Reads a series with its dates and units.
    run_lab : Computes, prints and draws a whole lab.

    Examples
    --------
    >>> from islab import load_series, plot, trend
    >>> series = load_series(2)
    >>> figure = plot(trend(series.y, 2), series)
    >>> [ax.get_title("left") for ax in figure.axes]
    ['The series and its trend', 'Stationarised series']
    """
    if not isinstance(series, Series | None):
        raise IslabError(
            tr("series must come from load_series, or be made as islab.Series(y=...).")
        )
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


def show_inline(sheet: Sheet) -> None:
    """Show the sheet as IPython shows figures: in a notebook, below the cell."""
    sheet.draw(pyplot.figure)
    pyplot.show()
