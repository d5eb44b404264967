"""A recorded figure, drawn again for the feedback page."""

import re
import warnings
from collections.abc import Sequence
from textwrap import fill
from threading import Lock
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from islab.grading.programs.drawing import Curve, Drawing, Limits, Note, Panel
from islab.grading.programs.texts import plain
from islab.plots.style import png, styled

_MOST_FIGURES, _MOST_PANELS, _MOST_CURVES, _MOST_POINTS, _MOST_TEXTS = 6, 12, 100, 3000, 12
_COLOURS = ["#0072bd", "#d95319", "#edb120", "#7e2f8e", "#77ac30", "#4dbeee", "#a2142f"]
_MARKERS = "o.x+*sdDv^<>ph"
_ONE_AT_A_TIME = Lock()  # students are marked in threads, and matplotlib's settings are global


def redrawn(drawings: Sequence[Drawing]) -> tuple[bytes, ...]:
    """The first few, as PNG. One that matplotlib refuses is left out; the mark stands."""
    images: dict[bytes, None] = {}
    filled = [each for each in drawings if any(panel.curves for panel in each.panels)]
    for drawing in filled[: 2 * _MOST_FIGURES]:
        if len(images) == _MOST_FIGURES:
            break
        with _ONE_AT_A_TIME, styled(), warnings.catch_warnings(action="ignore"):
            try:
                images[png(_figure(drawing), 100)] = None
            except (ArithmeticError, ValueError):
                continue
    return tuple(images)


def _figure(drawing: Drawing) -> Figure:
    panels = drawing.panels[:_MOST_PANELS]
    columns = _cells([(p.place[0], p.place[0] + p.place[2]) for p in panels])
    rows = _cells([(-p.place[1] - p.place[3], -p.place[1]) for p in panels])
    across, down = (max(cell.stop for cell in cells) for cells in (columns, rows))
    figure = Figure(figsize=(8.6, min(1 + 2.3 * down, 12)))
    grid = figure.add_gridspec(down, across)
    for panel, row, column in zip(panels, rows, columns, strict=True):
        letters = 90 * (column.stop - column.start) // across
        _panel(figure.add_subplot(grid[row, column]), panel, max(letters, 15))
    if drawing.title:
        figure.suptitle(_text(drawing.title, 80), fontweight="bold")
    if drawing.ylabel:
        figure.supylabel(_text(drawing.ylabel, 50), fontsize="medium")
    if below := [drawing.xlabel] * bool(drawing.xlabel) + drawing.notes[:4]:
        figure.supxlabel("\n".join(_text(each, 100) for each in below), fontsize="medium")
    return figure


def _cells(spans: list[tuple[float, float]]) -> list[slice]:
    """The cells of a grid that each span covers, where a cell begins wherever a span does."""
    spans = [(round(start, 2), end) if start < end else (0, 1) for start, end in spans]
    starts = sorted({start for start, _ in spans})
    return [
        slice(
            starts.index(start), max(starts.index(start) + 1, sum(s < end - 0.02 for s in starts))
        )
        for start, end in spans
    ]


def _panel(ax: Axes, panel: Panel, letters: int) -> None:
    right: Any = ax.twinx() if any(curve.right for curve in panel.curves) else None
    keys: dict[str, Any] = {}
    for n, curve in enumerate(panel.curves[:_MOST_CURVES]):
        known = re.fullmatch("#[0-9a-f]{6}", curve.colour)
        colour = curve.colour if known else _COLOURS[n % len(_COLOURS)]
        keys.setdefault(curve.name, _curve(right if curve.right else ax, curve, colour))
    for name in set(panel.logarithmic) & set("xy"):
        ax.set(**{f"{name}scale": "log"})
        getattr(ax, f"{name}axis").set_major_formatter(FuncFormatter(lambda x, _: f"{x:g}"))
        ax.minorticks_off()  # their labels, like the usual ones, would be mathtext
    if panel.dated:
        ax.xaxis_date()
    ax.set_title(_text(panel.title, letters))
    ax.set(xlabel=_text(panel.xlabel, letters), ylabel=_text(panel.ylabel, 30))
    ax.set_xlim(*_ends(panel.xlim))
    ax.set_ylim(*_ends(panel.ylim))
    if right:
        right.set_ylabel(_text(panel.ylabel_right, 30))
        right.set_ylim(*_ends(panel.ylim_right))
        right.grid(False)
    for note in panel.notes[:_MOST_TEXTS]:
        _note(ax, note)
    if entries := panel.legend[:_MOST_TEXTS]:
        blank = ax.plot([], [], " ")[0]
        handles = [keys.get(entry) or blank for entry in entries]
        # A leading underscore would hide an entry.
        labels = [re.sub("^_", " _", _text(entry, letters // 2)) for entry in entries]
        (right or ax).legend(handles, labels, loc="best", frameon=True).set_in_layout(False)


def _curve(ax: Axes, curve: Curve, colour: str) -> Any:
    step = -(-curve.x.size // _MOST_POINTS) or 1
    x, y = (np.where(np.abs(z) < 1e150, z, np.nan)[::step] for z in (curve.x, curve.y))
    dashes = curve.dashes if curve.dashes in ("-", "--", ":", "-.") else "none"
    marker = curve.marker if len(curve.marker) == 1 and curve.marker in _MARKERS else ""
    if curve.kind == "rule" and x.size:
        draw, at = (ax.axhline, y[0]) if np.isnan(x[0]) else (ax.axvline, x[0])
        return draw(at, color=colour, linestyle=dashes)
    if curve.kind == "band":
        return ax.fill(x, y, color=colour, alpha=0.3, linewidth=0)[0]
    if curve.kind == "stem":
        ax.vlines(x, 0, y, color=colour, linewidth=0.8)
        dashes, marker = "none", marker or "o"
    if curve.kind == "bar":
        return ax.vlines(x, 0, y, color=colour, linewidth=min(12, 250 / (x.size + 1)))
    return ax.plot(x, y, color=colour, linestyle=dashes, marker=marker, markersize=4)[0]


def _note(ax: Axes, note: Note) -> None:
    """One that lies outside the axes is brought to their edge. A rule's label has a NaN."""
    given = np.array([note.x, note.y])
    at = np.nan_to_num(given, nan=1)
    if not note.relative:
        at = np.nan_to_num((ax.transData + ax.transAxes.inverted()).transform(at))
    x, y = np.where(np.isnan(given), 0.9, at).clip(0.01, 0.97)
    align = "right" if x > 0.85 else note.align  # or it would run off the figure
    ax.text(
        x,
        y,
        _text(note.text, 60),
        transform=ax.transAxes,
        ha=align if align in ("center", "right") else "left",
        va=note.level if note.level in ("top", "bottom") else "center",
        bbox={"facecolor": "white", "alpha": 0.8, "edgecolor": "none", "pad": 1.5},
        in_layout=False,
    )


def _ends(limits: Limits) -> list[Any]:
    return [end if abs(end) < 1e150 else None for end in limits]


def _text(text: str, letters: int) -> str:
    printable = "".join(c if c.isprintable() or c == "\n" else " " for c in text[:400])
    lines = [fill(line, letters, max_lines=3) for line in plain(printable).split("\n")]
    return "\n".join("\n".join(lines).split("\n")[:5])
