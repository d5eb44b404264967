"""plot, stem and the other functions that draw data."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from islab.grading.programs.matlab.picture import retire
from islab.grading.programs.matlab.properties import put
from islab.grading.programs.matlab.scene import Graphic, Invalid, Scene
from islab.grading.programs.matlab.values import Arguments, paired, target, word

KINDS = {
    name: kind
    for kind, names in {
        "line": "plot line loglog semilogx semilogy stairs scatter errorbar",
        "band": "area fill patch",
        "rule": "xline yline",
        "stem": "stem",
        "bar": "bar histogram",
        "other": "barh contour fplot image imagesc mesh plot3 stem3 surf",  # not redrawn
    }.items()
    for name in names.split()
}
_ADDING = ("line", "patch", "xline", "yline")  # with or without "hold on"
_SPEC = re.compile(
    r"(?P<color>red|green|blue|cyan|magenta|yellow|black|white)"
    r"|(?P<marker>square|diamond|pentagram|hexagram)"
    r"|(?P<linestyle>--|-\.|-|:)|(?P<color_>[rgbcmykw])|(?P<marker_>[o+*.x_|sd^v><ph])"
)
_MOST_COLUMNS = 200


def draw(scene: Scene, name: str, args: Arguments) -> list[Graphic]:
    axes, args = target(scene, args)
    groups, pairs = _groups(name, args)
    curves = [(x, y, style) for data, style in groups for x, y in _coordinates(name, data, pairs)]
    if name not in _ADDING and axes.props["nextplot"] != "add":
        retire(scene, axes)
        if "yyaxis" in axes.props or axes.props["nextplot"] != "replace":
            side = axes.props["onright"]
            axes.children = [c for c in axes.children if c.props.get("onright") != side]
        else:
            scene.reset(axes)
    for axis in {"semilogx": "x", "semilogy": "y", "loglog": "xy"}.get(name, ""):
        axes.ruler(axis).props["scale"] = "log"
    made: list[Graphic] = []
    for x, y, style in curves:
        props = {"xdata": x, "ydata": y, "onright": axes.props["onright"], **style}
        if isinstance(labels := style.get("label"), list) and len(labels) == len(curves):
            props["label"] = labels[len(made)]
        made.append(scene.new(KINDS[name], axes, by_routine=scene.in_routine, **props))
        put(scene, made[-1], pairs)
    if name == "errorbar" and len(data := groups[0][0]) > 2 and len(made) == 1:
        x, y, below, above = (np.ravel(each) for each in (*data[:3], data[2:4][-1]))
        ends = np.column_stack([y - below, y + above, y * np.nan]).ravel()
        bars = {"xdata": np.repeat(x, 3), "ydata": ends, "linestyle": "-", "marker": "none"}
        made[0].props["bars"] = bars
    return made


def _groups(name: str, args: Arguments) -> tuple[list[Any], list[tuple[str, Any]]]:
    """The runs of numeric arguments, each with its style; and the name-value pairs after them."""
    groups: list[tuple[list[np.ndarray], dict[str, Any]]] = []
    is_open, rest = False, list(args)
    while rest:
        if isinstance(rest[0], np.ndarray):
            several = name in ("plot", "loglog", "semilogx", "semilogy")
            if not groups or (several and (not is_open or len(groups[-1][0]) == 2)):
                groups.append(
                    ([], {"linestyle": "none", "marker": "o"} if name == "scatter" else {})
                )
            groups[-1][0].append(rest[0])
            is_open = True
        elif groups and (style := _style(rest[0])) is not None:
            groups[-1][1].update(style)
            is_open = False
        elif KINDS[name] == "rule" and len(rest) % 2:
            groups[-1][1]["label"] = rest[0]
        elif word(rest[0]) not in ("filled", "fill", "hist", "grouped", "stacked", "vertical"):
            break
        del rest[0]
    if KINDS[name] == "band" and groups and len(groups[0][0]) > 2:
        groups[0][1]["color"] = groups[0][0][-1]
    return groups or [([], {})], paired(rest)


def _style(spec: object) -> dict[str, Any] | None:
    """
    >>> _style("r--o"), _style("LineWidth")
    ({'color': 'r', 'linestyle': '--', 'marker': 'o'}, None)
    """
    if not isinstance(spec, str) or _SPEC.sub("", spec).strip():
        return None
    style = {str(part.lastgroup).rstrip("_"): part[0] for part in _SPEC.finditer(spec)}
    return (
        {"linestyle": "none", **style} if "marker" in style and "linestyle" not in style else style
    )


def _coordinates(
    name: str, data: list[np.ndarray], pairs: list[tuple[str, Any]]
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The x and y of each curve. A matrix gives one for each column, or else for each row."""
    if KINDS[name] == "other" or not data:
        yield np.empty(0), np.empty(0)
    elif KINDS[name] == "rule":
        for at in data[0].ravel()[:_MOST_COLUMNS]:
            along, across = np.array([np.nan]), np.array([at])
            yield (across, along) if name == "xline" else (along, across)
    elif name == "histogram":
        yield _histogram(data, {key.lower(): word(value) for key, value in pairs})
    elif data[0].size:
        alone = len(data) == 1 or (name in ("bar", "area") and data[1].size == 1 < data[0].size)
        if alone or (name == "errorbar" and len(data) == 2):
            y = data[0].T if len(data[0]) == 1 else data[0]
            data = (
                [y.real, y.imag] if np.iscomplexobj(y) else [np.arange(1.0, len(y) + 1)[:, None], y]
            )
        for x, y in _columns(name, data[0].real, data[1].real):
            yield (np.r_[x, x[-1], x[0]], np.r_[y, 0, 0]) if name == "area" else (x, y)


def _columns(name: str, x: np.ndarray, y: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    x, y = (each.T if len(each) == 1 else each for each in (x, y))
    if len(x) != len(y) and x.shape[1] == 1 and len(x) == y.shape[1]:
        y = y.T
    elif len(x) != len(y) and y.shape[1] == 1 and len(y) == x.shape[1]:
        x = x.T
    if len(x) != len(y):
        raise Invalid(f"{name}: x has {len(x)} values and y has {len(y)}")
    x, y = np.broadcast_arrays(x, y)
    return zip(x.T[:_MOST_COLUMNS], y.T, strict=False)


def _histogram(data: list[np.ndarray], options: dict[str, str]) -> tuple[np.ndarray, np.ndarray]:
    values = data[0].real[np.isfinite(data[0])]
    bins = data[1].ravel() if len(data) > 1 else np.array([10])
    density = options.get("normalization") == "pdf"
    heights, edges = np.histogram(
        values, bins if bins.size > 1 else min(int(bins[0]), 1000), density=density
    )
    share = values.size if options.get("normalization") == "probability" else 1
    return (edges[1:] + edges[:-1]) / 2, heights / share
