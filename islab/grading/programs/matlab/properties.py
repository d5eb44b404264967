"""Reading and setting the properties of graphics objects, as `get` and `set` do."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from islab.grading.programs.drawing import AUTOMATIC, Limits
from islab.grading.programs.matlab.scene import Graphic, Invalid, Scene

CURVES = ("line", "stem", "bar", "band", "rule", "other")
_ORDER = [[0, 0.447, 0.741], [0.85, 0.325, 0.098], [0.929, 0.694, 0.125], [0.494, 0.184, 0.556]]
_DEFAULTS: dict[str, Any] = {
    **dict.fromkeys(["string", "displayname", "name", "tag"], ""),
    **dict.fromkeys(["position", "outerposition", "innerposition"], (100, 100, 560, 420)),
    **dict.fromkeys(["screensize", "monitorpositions"], (1, 1, 1920, 1080)),
    **dict.fromkeys(["color", "facecolor", "xcolor", "ycolor"], _ORDER[0]),
    **dict.fromkeys(["colororder", "defaultaxescolororder"], _ORDER * 2),
    **{"fontsize": 10, "linewidth": 0.5, "markersize": 6, "visible": "on", "units": "data"},
    **{"extent": (0, 0, 0.1, 0.1), "tightinset": (0.05, 0.05, 0.02, 0.05)},
}
_ON_RULER = {"lim": "limits", "limmode": "limitsmode", "label": "label", "scale": "scale"}
_OWNED = ("title", "subtitle", "x", "y", "right", "label")
_INTERNAL = ("onright", "place", "axis", "entries", "x", "y", "right")

# Those that a program may read with a dot, as in ax.XLim.
DOTTED = frozenset(
    {*_DEFAULTS, "title", "subtitle", "label", "limits", "legend", "children", "parent", "number"}
    | {"currentaxes", "annotation", "legendinformation", "baseline", "type"}
    | {axis + name for axis in "xy" for name in (*_ON_RULER, "axis", "tick", "data")}
)


def get(scene: Scene, graphic: Graphic, name: str) -> Any:
    graphic, name = _owner(graphic, name.lower())
    if name == "limits":
        return _shown_limits(graphic)
    if name in graphic.props:
        return graphic.props[name]
    if graphic.kind == "axes" and name in ("xaxis", "yaxis"):
        two = name == "yaxis" and "yyaxis" in graphic.props
        return [graphic.props[each] for each in (["y", "right"] if two else name[0])]
    if graphic.kind == "axes" and name in ("xtick", "ytick"):
        return np.linspace(*_shown_limits(graphic.ruler(name[0])), 6)
    if name in ("annotation", "legendinformation", "baseline"):
        return graphic.props.setdefault(name, scene.new(name, graphic, owned=True))
    computed = {"children": graphic.children[::-1], "parent": graphic.parent, "type": graphic.kind}
    if name not in computed and name not in _DEFAULTS:
        scene.unsure.append(name)
    return computed.get(name, _DEFAULTS.get(name))


def put(scene: Scene, graphic: Graphic, pairs: Iterable[tuple[str, Any]]) -> None:
    for given, value in pairs:
        owner, name = _owner(graphic, given.lower())
        if name in ("currentfigure", "currentaxes") and (found := scene.find(value)):
            owner.props[name] = found[0]
        elif name in _OWNED and isinstance(owner.props.get(name), Graphic):
            found = scene.find(value)
            owner.props[name].props["string"] = found[0].props.get("string") if found else value
        elif name == "limits":
            low, high = np.ravel(value).tolist()
            if not low < high:
                raise Invalid(f"the limits [{low:g} {high:g}] do not increase")
            owner.props[name] = (low, high)
        elif name == "limitsmode":
            owner.props["limits"] = _shown_limits(owner) if value == "manual" else AUTOMATIC
        elif name not in _INTERNAL:
            owner.props[name] = value


def _owner(graphic: Graphic, name: str) -> tuple[Graphic, str]:
    """XLim and its like belong to one axis of the axes."""
    if graphic.kind == "axes" and name[:1] in ("x", "y") and name[1:] in _ON_RULER:
        return graphic.ruler(name[0]), _ON_RULER[name[1:]]
    return graphic, name


def _shown_limits(ruler: Graphic) -> Limits:
    """Where a limit is automatic, it is the next round number beyond the data."""
    assert ruler.parent
    axis = ruler.props["axis"]
    values = [
        np.ravel(curve.props["xdata" if axis == "x" else "ydata"])
        for curve in ruler.parent.of_kind(*CURVES)
        if axis == "x" or curve.props["onright"] == (axis == "right")
    ]
    data = np.concatenate([np.empty(0), *values])
    data = data[np.isfinite(data)]
    low, high = (data.min(), data.max()) if data.size else (0, 1)
    if low == high:
        low, high = low - 1, high + 1
    step = 10 ** np.floor(np.log10(high - low)) / 2
    automatic = np.floor(low / step) * step, np.ceil(high / step) * step
    chosen = np.array(ruler.props.get("limits", AUTOMATIC))
    low, high = np.where(np.isfinite(chosen), chosen, automatic).tolist()
    return low, high
