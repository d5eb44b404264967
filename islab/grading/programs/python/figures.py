"""Reading matplotlib's figures as plain data, with the fields of programs/drawing.py.

This file travels with the harness, so it cannot import islab.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib import collections, colors, container, dates, offsetbox, patches

Plain = dict[str, Any]


def drawing(figure: Any) -> Plain:
    parts = [figure, *figure.subfigs]
    heads = {
        key: [text for part in parts if (text := getattr(part, f"_sup{key}", None))]
        for key in ("title", "xlabel", "ylabel")
    }
    taken = [text for texts in heads.values() for text in texts]
    notes = [text.get_text() for part in parts for text in part.texts if text not in taken]
    legend = [entry for part in parts for each in part.legends for entry in _entries(each)]
    twins: dict[tuple[float, ...], list[Any]] = {}
    for ax in figure.axes:
        if not ax.axison:
            notes += [text.get_text() for text in ax.texts]
        if ax.get_visible() and ax.get_label() != "<colorbar>" and (ax.axison or ax.lines):
            twins.setdefault(_place(ax), []).append(ax)
    return {
        "panels": [_panel(place, axes, legend) for place, axes in twins.items()],
        "notes": notes,
        **{key: " ".join(text.get_text() for text in texts) for key, texts in heads.items()},
    }


def _place(ax: Any) -> tuple[float, ...]:
    if not (spec := ax.get_subplotspec()):
        return tuple(ax.get_position().bounds)
    rows, columns = spec.get_gridspec().get_geometry()
    down, across = spec.rowspan, spec.colspan
    if spec.get_topmost_subplotspec() is not spec or ax.figure.figure is not ax.figure:
        box = ax.bbox.transformed(ax.figure.figure.transFigure.inverted())
        return tuple(box.bounds)
    return across.start / columns, 1 - down.stop / rows, len(across) / columns, len(down) / rows


def _panel(place: tuple[float, ...], axes: list[Any], legend: list[str]) -> Plain:
    """`axes` are one pair, or two that twinx has laid over each other."""
    first, last = axes[0], axes[-1]
    titles = [ax.get_title(side) for ax in axes for side in ("left", "center", "right")]
    legends = [each for ax in axes for each in (ax.get_legend(), *ax.artists) if each]
    curves = [curve | {"right": ax is not first} for ax in axes for curve in _curves(ax)]
    keys = [each for each in legends if hasattr(each, "get_patches") and each.get_visible()]
    # legend(["a", "b"]) names the curves in their order, and leaves their labels as they were.
    entries = [entry for key in keys for entry in _entries(key)]
    if not {curve["name"] for curve in curves} & set(entries):
        handles = [
            pair for key in keys for pair in zip(key.legend_handles, key.texts, strict=False)
        ]
        for curve, (_, text) in zip(curves, handles, strict=False):
            curve["name"] = text.get_text()
    return {
        "place": place,
        "curves": curves,
        "notes": [note for ax in axes for note in _notes(ax, first)],
        "title": " ".join(filter(None, titles)),
        "xlabel": first.get_xlabel() or last.get_xlabel(),
        "ylabel": first.get_ylabel(),
        "ylabel_right": last.get_ylabel() if last is not first else "",
        "xlim": first.get_xlim(),
        "ylim": first.get_ylim(),
        "ylim_right": last.get_ylim(),
        "legend": entries or legend,
        "shared": "x" * any(ax.get_xlabel() for ax in first.get_shared_x_axes().get_siblings(first))
        + "y" * any(ax.get_ylabel() for ax in first.get_shared_y_axes().get_siblings(first)),
        "logarithmic": "x" * (first.get_xscale() == "log") + "y" * (first.get_yscale() == "log"),
        "dated": isinstance(first.xaxis.get_major_locator(), dates.DateLocator),
        "by_routine": all(getattr(a, "islab_in_routine", False) for a in first.lines or [first]),
    }


def _entries(legend: Any) -> list[str]:
    texts = [text.get_text() for text in legend.get_texts()]
    return list(filter(None, [legend.get_title().get_text(), *texts]))


def _curves(ax: Any) -> Iterator[Plain]:
    parts = {part for group in ax.containers for part in group.get_children()}
    for line in ax.lines:
        if line not in parts and line.get_visible():
            yield _line(line, ax)
    for group in ax.containers:
        name = {"name": str(group.get_label())}
        if isinstance(group, container.StemContainer):
            yield _line(group.markerline, ax) | {"kind": "stem"} | name
        elif isinstance(group, container.BarContainer) and group.patches:
            tops = [(bar.get_x() + bar.get_width() / 2, bar.get_height()) for bar in group]
            yield _curve(tops, "bar", group.patches[0].get_facecolor()) | name
        elif isinstance(group, container.ErrorbarContainer):
            yield from (_line(line, ax) | name for line in group.lines[:1] if line)
            yield from (_segments(bars) for bars in group.lines[2])
    for shape in ax.collections:
        name = {"name": str(shape.get_label())}
        if isinstance(shape, collections.PathCollection):
            dots = {"dashes": "", "marker": "o"}
            yield _curve(shape.get_offsets(), "line", shape.get_facecolor()) | dots | name
        elif shape in parts:
            continue
        elif isinstance(shape, collections.LineCollection):
            yield _segments(shape) | name
        elif isinstance(shape, collections.PolyCollection) and _in_data(shape, ax):
            outline = [point for path in shape.get_paths() for point in np.array(path.vertices)]
            yield _curve(outline, "band", shape.get_facecolor()) | name
    for patch in ax.patches:
        if isinstance(patch, patches.Polygon) and _in_data(patch, ax):
            yield _curve(patch.get_xy(), "band", patch.get_facecolor()) | {
                "name": patch.get_label()
            }
    yield from (_curve([], "other", "k") for _ in ax.images)


def _in_data(artist: Any, ax: Any) -> bool:
    return bool(artist.get_transform().contains_branch(ax.transData))


def _line(line: Any, ax: Any) -> Plain:
    points = np.array(line.get_xydata(), dtype=float)
    follows = line.get_transform().contains_branch_seperately(ax.transData)
    points[:, [not each for each in follows]] = np.nan  # axhline and axvline
    curve = _curve(points, "line" if all(follows) else "rule", line.get_color())
    return (
        curve
        | {"dashes": line.get_linestyle(), "marker": str(line.get_marker())}
        | {"name": str(line.get_label())}
    )


def _segments(lines: Any) -> Plain:
    points = [point for segment in lines.get_segments() for point in (*segment, (np.nan, np.nan))]
    return _curve(points, "whiskers", lines.get_color())


def _curve(points: Any, kind: str, colour: Any) -> Plain:
    pairs: Any = np.ma.array(points, dtype=float).filled(np.nan)
    x, y = pairs.reshape(-1, 2).T
    rgba = colors.to_rgba_array(colour)
    hexadecimal = colors.to_hex(rgba[0]) if len(rgba) else ""
    return {"x": x.tolist(), "y": y.tolist(), "kind": kind, "colour": hexadecimal, "name": ""}


def _notes(ax: Any, first: Any) -> Iterator[Plain]:
    for text in ax.texts:
        if not text.get_visible():
            continue
        try:
            if hasattr(text, "xy"):  # an annotation learns its place when it is drawn
                text.update_positions(ax.figure.figure.canvas.get_renderer())
            at = text.get_transform().transform(text.get_unitless_position())
            x, y = first.transAxes.inverted().transform(at).tolist()
        except Exception:
            x, y = 0.02, 0.9
        style = {"align": text.get_horizontalalignment(), "level": text.get_verticalalignment()}
        yield {"text": text.get_text(), "x": x, "y": y, "relative": True, **style}
    for box in ax.artists:
        if isinstance(box, offsetbox.AnchoredText):
            yield {"text": box.txt.get_text(), "x": 0.02, "y": 0.9, "relative": True}
