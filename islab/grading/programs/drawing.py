"""What a program drew, as plain data, whatever its language."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from islab.models.inputs import Vector

Limits = tuple[float, float]
AUTOMATIC = (-np.inf, np.inf)


@dataclass(eq=False)
class Curve:
    """`kind` is "line", "stem", "bar", "band", "whiskers", "rule" or "other".

    A band is an outline to fill, and whiskers are separate segments, such as error bars.
    A rule crosses the whole axes, and has NaN for the coordinate along which it runs.
    """

    x: Vector
    y: Vector
    kind: str = "line"
    colour: str = ""  # as #rrggbb
    dashes: str = "-"
    marker: str = ""
    name: str = ""  # in the legend
    right: bool = False  # it belongs to a second y axis


@dataclass(eq=False)
class Note:
    """A text on the graph. With `relative`, x and y run from 0 to 1 across the axes."""

    text: str
    x: float
    y: float
    relative: bool = False
    align: str = "left"
    level: str = "center"


@dataclass(eq=False)
class Panel:
    """A pair of axes. `place` is left, bottom, width and height, as parts of the figure."""

    place: tuple[float, ...] = (0, 0, 1, 1)
    curves: list[Curve] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    title: str = ""
    xlabel: str = ""
    ylabel: str = ""
    ylabel_right: str = ""
    xlim: Limits = AUTOMATIC
    ylim: Limits = AUTOMATIC
    ylim_right: Limits = AUTOMATIC
    legend: list[str] = field(default_factory=list)
    shared: str = ""  # "x" and "y", where another panel's label serves this one too
    logarithmic: str = ""  # "x" and "y" again
    dated: bool = False  # x counts matplotlib's days
    by_routine: bool = False  # drawn inside the routine, and not by the program


@dataclass(eq=False)
class Drawing:
    """A figure, with the texts that belong to no one panel."""

    panels: list[Panel] = field(default_factory=list)
    title: str = ""
    xlabel: str = ""
    ylabel: str = ""
    notes: list[str] = field(default_factory=list)

    def texts(self) -> list[str]:
        found = [self.title, self.xlabel, self.ylabel, *self.notes]
        for panel in self.panels:
            found += [panel.title, panel.xlabel, panel.ylabel, panel.ylabel_right, *panel.legend]
            found += [note.text for note in panel.notes]
        return [text for text in found if text]


def drawing_from(told: dict[str, Any]) -> Drawing:
    """From JSON with the same fields. A program could have written it, so all is converted."""
    panels = [_filled(Panel(), each) for each in told["panels"]]
    for panel, each in zip(panels, told["panels"], strict=True):
        panel.curves = [_filled(Curve(np.empty(0), np.empty(0)), c) for c in each["curves"]]
        panel.notes = [_filled(Note("", 0.0, 0.0), note) for note in each["notes"]]
        if any(curve.x.size != curve.y.size for curve in panel.curves):
            raise ValueError("a curve needs as many x as y")
    drawing: Drawing = _filled(Drawing(), told)
    drawing.panels = panels
    return drawing


def _filled(blank: Any, told: dict[str, Any]) -> Any:
    """`blank` with the values told, each of the type of its default."""
    for name in vars(blank).keys() & told.keys():
        default, value = getattr(blank, name), told[name]
        if isinstance(default, np.ndarray):
            value = np.array(value, dtype=float).ravel()
        elif isinstance(default, tuple):
            value = tuple(float(value[n]) for n in range(len(default)))
        elif isinstance(default, list):
            value = [each for each in value if isinstance(each, str)]
        else:
            value = type(default)(value)
        setattr(blank, name, value)
    return blank
