"""Reading a recorded graph: what it shows, and whether it is titled, scaled and explained."""

from collections.abc import Iterator, Sequence
from textwrap import shorten

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from islab.grading.marking.marks import Check
from islab.grading.programs.drawing import Curve, Drawing, Limits, Panel
from islab.grading.programs.texts import plain
from islab.language import tr
from islab.models.inputs import Vector

_MOST_OF = 0.75  # of a result is enough for a curve: a filter's first samples are often left out
_IN_VIEW = 0.95  # of the points; xlim([1 N]) loses a sample of an axis that starts at 0
_LEAST_SPAN = 0.05  # of an axis, for the data to be more than a flat line
_MOST_COMPARED = 10**7


def shows(panel: Panel, result: Vector) -> bool:
    return next(_matches(panel, result), None) is not None


def captions(drawings: Sequence[Drawing], panels: Sequence[Panel]) -> Check:
    faults = []
    for drawing in drawings:
        alone = sum(bool(panel.curves) for panel in drawing.panels) == 1
        for panel in (each for each in drawing.panels if each in panels):
            present = {
                tr("a title"): panel.title or drawing.title * alone,
                tr("a label for x"): panel.xlabel or drawing.xlabel or "x" * ("x" in panel.shared),
                tr("a label for y"): (panel.ylabel + panel.ylabel_right + drawing.ylabel)
                or "y" * ("y" in panel.shared),
            }
            if absent := ", ".join(name for name, text in present.items() if not text.strip()):
                faults.append(
                    tr("{graph} needs {parts}.", graph=_name(panel, panels), parts=absent)
                )
    return _check(faults, tr("Every graph has a title and two labels."))


def limits(panels: Sequence[Panel], showing: Sequence[Panel], wanted: Sequence[Vector]) -> Check:
    """A graph may zoom in on a stretch of time, as long as one shows the whole result."""
    faults = []
    for panel in panels:
        for right in (False, True):
            curves = [
                c for c in panel.curves if c.right == right and c.kind not in ("rule", "other")
            ]
            if curves and (fault := _badly_scaled(panel, curves)):
                faults.append(fault.format(graph=_name(panel, panels)))
    in_view = (
        np.mean(_within(curve.x, panel.xlim) & _within(curve.y, _ylim(panel, curve))) >= _IN_VIEW
        for panel in showing
        for result in wanted
        for curve in _matches(panel, result)
    )
    if showing and not faults and not any(in_view):
        graph = _name(showing[0], [*panels, *showing])
        faults.append(tr("{graph} has limits that cut off its data.", graph=graph))
    return _check(faults, tr("The limits of the axes show the data."))


def legends(panels: Sequence[Panel]) -> Check:
    faults = []
    for panel in panels:
        # A second coat on the same data, such as markers or shading, has the same heights.
        distinct = {np.setdiff1d(c.y, [0]).tobytes() for c in panel.curves if _needs_a_name(c)}
        if len(distinct) > 1 and not any(entry.strip() for entry in panel.legend):
            sentence = tr("{graph} has {n} curves, and no legend that names them.")
            faults.append(sentence.format(graph=_name(panel, panels), n=len(distinct)))
    return _check(faults, tr("Every graph with several curves has a legend."))


def _needs_a_name(curve: Curve) -> bool:
    """A level, an error bar, a marked point and a shaded rectangle need no explaining."""
    varies = np.unique(curve.x).size > 2 and np.unique(curve.y).size > 1
    return varies and curve.kind not in ("rule", "whiskers")


def _check(faults: Sequence[str], praise: str) -> Check:
    return Check(not faults, " ".join(list(dict.fromkeys(faults))[:4]) or praise)


def _name(panel: Panel, panels: Sequence[Panel]) -> str:
    if title := shorten(plain(panel.title), 60, placeholder="…"):
        return tr('The graph "{title}"', title=title)
    return tr("Graph {n}", n=panels.index(panel) + 1)


def _badly_scaled(panel: Panel, curves: Sequence[Curve]) -> str:
    x, y = np.concatenate([c.x for c in curves]), np.concatenate([c.y for c in curves])
    real = np.isfinite(x) & np.isfinite(y)
    if "y" in panel.logarithmic:
        real &= y > 0
    if not real.any():
        return ""
    ylim, in_time = _ylim(panel, curves[0]), real & _within(x, panel.xlim)
    if not in_time.any() or _within(y[in_time], ylim).mean() < _IN_VIEW:
        return tr("{graph} has limits that cut off its data.")
    if real.sum() > 10 and not panel.logarithmic:
        base = [0.0] * any(curve.kind in ("stem", "bar") for curve in curves)
        for data, (low, high) in ((x[real], panel.xlim), (np.append(y[real], base), ylim)):
            if 0 < np.ptp(data) < _LEAST_SPAN * abs(high - low) < np.inf:
                return tr("{graph} has limits so wide that its data cannot be read.")
    return ""


def _ylim(panel: Panel, curve: Curve) -> Limits:
    return panel.ylim_right if curve.right else panel.ylim


def _within(values: Vector, ends: Limits) -> np.ndarray:
    low, high = sorted(ends)
    slack = 1e-9 * np.abs(values)
    return np.asarray((low - slack <= values) & (values <= high + slack))


def _matches(panel: Panel, result: Vector) -> Iterator[Curve]:
    """The stretches of the panel's curves that are `result`."""
    curves = [curve for curve in panel.curves if curve.kind not in ("rule", "other")]
    # A curve may have been drawn point by point, or segment by segment, in turns with others.
    bits = [curve for curve in curves if curve.y.size in (1, 2)]
    for turns in range(1, min(len(bits), 7)):
        for own in (bits[first::turns] for first in range(turns)):
            x, y = (np.array([getattr(bit, axis)[-1] for bit in own]) for axis in "xy")
            curves.append(Curve(x, y, right=own[0].right))
    result = result[np.isfinite(result)]
    for curve in curves if result.size else []:
        real = np.isfinite(curve.y)
        x, y = curve.x[real], curve.y[real]
        short, long = (y, result) if y.size < result.size else (result, y)
        if (
            y.size < _MOST_OF * result.size
            or short.size * (long.size - short.size) > _MOST_COMPARED
        ):
            continue
        tolerance = 1e-4 * np.abs(result).max()
        errors = np.abs(sliding_window_view(long, short.size) - short).max(axis=1)
        if errors.min() <= tolerance:
            start = int(errors.argmin()) if long is y else 0
            part = slice(start, start + short.size)
            yield Curve(x[part], y[part], right=curve.right)
        elif y.size > result.size > 10 and (np.diff(x) > 0).all():  # on a finer grid?
            coarse = np.interp(np.linspace(x[0], x[-1], result.size), x, y)
            if np.abs(coarse - result).max() <= 0.01 * np.ptp(result):
                yield curve
