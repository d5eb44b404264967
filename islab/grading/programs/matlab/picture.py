"""From MATLAB's graphics objects to a plain drawing."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from islab.grading.programs.drawing import AUTOMATIC, Curve, Drawing, Note, Panel
from islab.grading.programs.matlab.properties import CURVES
from islab.grading.programs.matlab.scene import Graphic, Scene
from islab.grading.programs.matlab.values import as_text, word

_COLOURS = {
    **{"r": "#ff0000", "g": "#00c000", "b": "#0000ff", "c": "#00c0c0"},
    **{"m": "#ff00ff", "y": "#d0c000", "k": "#000000", "w": "#ffffff"},
}


def drawings(scene: Scene) -> list[Drawing]:
    return scene.gone + [_drawing(figure) for figure in scene.root.children]


def retire(scene: Scene, graphic: Graphic) -> None:
    """Keep a figure or axes about to be cleared, if there was a chance to see them."""
    if any(each.kind in CURVES and "seen" in each.props for each in graphic.below()):
        figure = _drawing(graphic.figure())
        if graphic.kind == "axes":
            figure.panels = [replace(_panel(graphic), place=(0, 0, 1, 1))]
        scene.gone.append(figure)


def _drawing(figure: Graphic) -> Drawing:
    every = figure.of_kind("axes")
    panels = [_panel(axes) for axes in every if not _is_off(axes) or axes.of_kind(*CURVES)]
    notes = [_string(note) for note in figure.of_kind("textboxshape")]
    notes += [_string(t) for axes in every if _is_off(axes) for t in axes.of_kind("text")]
    title, xlabel, ylabel = (
        _string(figure.props.get(key)) for key in ("title", "xlabel", "ylabel")
    )
    notes.append(_string(figure.props.get("subtitle")))
    return Drawing(panels, title, xlabel, ylabel, list(filter(None, notes)))


def _panel(axes: Graphic) -> Panel:
    x, y, right = (axes.props[name].props for name in ("x", "y", "right"))
    curves = [curve for curve in axes.of_kind(*CURVES) if not _is_off(curve)]
    names = _legend(axes, curves)
    notes = [_note(text) for text in axes.of_kind("text")]
    notes += [
        Note(label, np.ravel(c.props["xdata"])[0], np.ravel(c.props["ydata"])[0])
        for c in curves
        if c.kind == "rule" and (label := as_text(c.props.get("label")))
    ]
    return Panel(
        place=tuple(np.resize(axes.props["place"], 4).tolist()),
        curves=[each for curve in curves for each in _curves(curve, names.get(curve, ""))],
        notes=notes,
        title="\n".join(filter(None, map(_string, (axes.props["title"], axes.props["subtitle"])))),
        xlabel=_string(x["label"]),
        ylabel=_string(y["label"]),
        ylabel_right=_string(right["label"]),
        xlim=x.get("limits", AUTOMATIC),
        ylim=y.get("limits", AUTOMATIC),
        ylim_right=right.get("limits", AUTOMATIC),
        legend=[name for name in names.values() if name],
        shared="".join(
            axis
            for axis in "xy"
            if any(
                _string(other.ruler(axis).props["label"])
                for other in axes.props.get(f"{axis}links", [])
            )
        ),
        logarithmic="".join(
            a for a, ruler in (("x", x), ("y", y)) if word(ruler.get("scale")) == "log"
        ),
        by_routine=all(curve.props["by_routine"] for curve in curves),
    )


def listed(curves: list[Graphic]) -> list[Graphic]:
    """Those that a legend takes when it is not told which."""
    return [curve for curve in curves if word(curve.props.get("handlevisibility")) != "off"]


def _legend(axes: Graphic, curves: list[Graphic]) -> dict[Graphic, str]:
    """A curve without a name would show as "data1", which explains nothing."""
    legend = axes.props.get("legend")
    if not isinstance(legend, Graphic) or _is_off(legend):
        return {}
    entries = legend.props.get("entries") or listed(curves)
    names = {curve: as_text(curve.props.get("displayname")) for curve in entries}
    if texts := legend.props.get("string"):
        texts = texts if isinstance(texts, list) else [texts]
        names |= dict(zip(entries, map(as_text, texts), strict=False))
    if heading := _string(legend.props.get("title")):
        names = {legend: heading} | names
    return names


def _curves(curve: Graphic, name: str) -> Iterator[Curve]:
    """An error bar is a curve and a set of rules, which need no entry in a legend."""
    props = curve.props
    x, y = (np.ravel(props[key]).real.astype(float) for key in ("xdata", "ydata"))
    if x.size != y.size:
        x = np.arange(1.0, y.size + 1)
    colour = _colour(props.get("color", props.get("facecolor")))
    dashes, marker = word(props.get("linestyle", "-")), word(props.get("marker"))
    marker = "" if marker == "none" else marker[:1]
    yield Curve(x, y, curve.kind, colour, dashes, marker, name, props["onright"])
    if isinstance(bars := props.get("bars"), dict):
        yield Curve(bars["xdata"], bars["ydata"], "whiskers", colour, right=props["onright"])


def _colour(value: Any) -> str:
    if isinstance(value, np.ndarray) and value.size == 3:
        return "#" + bytes(np.nan_to_num(255 * value.real).clip(0, 255).astype(np.uint8)).hex()
    name = word(value).replace("black", "k")
    return name if name.startswith("#") else _COLOURS.get(name[:1], "")


def _note(text: Graphic) -> Note:
    props = text.props
    x, y = np.resize(props.get("position", 0.0), 2).real.tolist()
    relative = word(props.get("units")).startswith("norm")
    align, level = (word(props.get(f"{way}alignment")) for way in ("horizontal", "vertical"))
    return Note(_string(text), x, y, relative, align, level)


def _string(text: object) -> str:
    if not isinstance(text, Graphic) or _is_off(text):
        return ""
    return as_text(text.props.get("string"))


def _is_off(graphic: Graphic) -> bool:
    return word(graphic.props.get("visible")) == "off"
