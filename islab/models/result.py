"""What every result has besides being a named tuple: a summary, a figure and attributes.

Drawing is the one place where the models reach up to the plots, so it imports them on use.
"""

from typing import TYPE_CHECKING, Any, Self

import numpy as np

from islab._errors import IslabError
from islab.language import tr

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from islab.series import Series

_SHOWN = 5  # values of a vector, in a summary


class Result:
    """Prints as a short summary, draws itself, and has attributes that are not in the tuple.

    The tuple mirrors MATLAB's outputs and never grows; anything more is an attribute.
    """

    def plot(self, series: "Series | None" = None) -> "Figure":
        """Draw the lab's figure for this result.

        A notebook shows the figure at once. In a script, call `matplotlib.pyplot.show()` or the
        figure's `savefig`.

        Parameters
        ----------
        series : Series, optional
            The series that the result was computed from. It gives the time axis, the units and
            the title.

        Returns
        -------
        figure : matplotlib.figure.Figure
            A new figure.

        See Also
        --------
        islab.plot : The same as a function, which also draws a series or a plain vector.

        Examples
        --------
        >>> from islab import load_series, trend
        >>> airline = load_series(2)
        >>> figure = trend(airline.y, 2).plot(airline)
        """
        from islab.plots.interactive import plot

        return plot(self, series)

    def carrying(self, **attributes: object) -> Self:
        self.__dict__.update(attributes)
        return self

    def __repr__(self) -> str:
        summary = self._summary()
        width = max(map(len, summary))
        rows = [f"  {name:<{width}} = {value}" for name, value in summary.items()]
        return "\n".join([type(self).__name__, *rows])

    def _repr_html_(self) -> str:
        """What Jupyter shows: the summary as a table, and the figure below it."""
        from html import escape

        title, left = escape(type(self).__name__), 'style="text-align: left"'
        rows = "".join(
            f"<tr><th {left}>{escape(name)}</th><td {left}>{escape(value)}</td></tr>"
            for name, value in self._summary().items()
        )
        table = f"<table><caption {left}><b>{title}</b></caption>{rows}</table>"
        try:
            return f'{table}<img alt="{title}" style="max-width: 100%" src="{_picture(self)}">'
        except IslabError as error:
            return f"{table}<p>{escape(str(error))}</p>"
        except AttributeError:  # made by hand or by `_replace`, without the series that it is of
            return table

    def _summary(self) -> dict[str, str]:
        outputs: dict[str, Any] = self._asdict()  # type: ignore[attr-defined]
        return {name: _brief(value) for name, value in outputs.items()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Unpickle. The first release stored these attributes under other names."""
        renamed = {"_tested": "tested", "_stable": "stable"}
        attributes = {renamed.get(name, name): value for name, value in state.items()}
        if "_energy" in attributes:
            attributes["energy_symbol"], attributes["energy"] = attributes.pop("_energy")
        self.__dict__.update(attributes)


def _brief(value: Any) -> str:
    if not isinstance(value, np.ndarray):
        return f"{value:.6g}" if isinstance(value, float) else str(value)
    shown = " ".join(f"{x:.6g}" for x in value.flat[:_SHOWN])
    if value.size <= _SHOWN and value.ndim == 1:
        return f"[{shown}]"
    shape = "x".join(map(str, value.shape))
    return f"[{shown} ...] " + tr("({shape} values)", shape=shape)


def _picture(result: Result) -> str:
    """The figure as a data URL. It is drawn without pyplot, whose figures are the user's."""
    from base64 import b64encode

    from islab.plots.results import rows_for
    from islab.plots.sheet import Sheet
    from islab.plots.style import png

    figure = Sheet("", rows_for(None, result)).draw()
    return "data:image/png;base64," + b64encode(png(figure, dpi=90)).decode("ascii")
