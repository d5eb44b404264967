"""MATLAB's functions that write on a graph."""

from typing import Any

import numpy as np

from islab.grading.programs.matlab.picture import listed
from islab.grading.programs.matlab.properties import CURVES, get, put
from islab.grading.programs.matlab.scene import Graphic, Scene
from islab.grading.programs.matlab.values import Arguments, as_text, paired, target, word

_OF_LEGENDS = """
    autoupdate box color edgecolor fontangle fontname fontsize fontweight interpreter linewidth
    location numcolumns orientation position textcolor units
"""
_SWITCHES = {
    "show": "on",
    "toggle": "on",
    "off": "off",
    "hide": "off",
    "boxoff": "on",
    "boxon": "on",
}


def caption(scene: Scene, name: str, args: Arguments) -> Graphic:
    """title, xlabel and their like, for axes, a tiled layout, a legend or a whole figure."""
    if name in ("sgtitle", "suptitle"):
        named = scene.find(args[0]) if len(args) > 1 else []
        owner, args, name = named[0].figure() if named else scene.gcf(), args[len(named) :], "title"
        owners = [owner]
    else:
        several = scene.find(args[0])
        owner, args = target(scene, args, "tiledlayout", "legend")
        owners = several if owner in several else [owner]
    for owner in owners:
        if owner.kind in ("figure", "legend") and name not in owner.props:
            owner.props[name] = scene.new("text", owner, owned=True)
        written: Graphic = get(scene, owner, name)
        # title(a, b) writes a subtitle too.
        lines = args[:2] if len(args) % 2 == 0 else args[0]
        put(scene, written, [("string", lines), *paired(args[2 - len(args) % 2 :])])
    return written


def text(scene: Scene, name: str, args: Arguments) -> list[Graphic]:
    axes, args = target(scene, args)
    if name == "gtext":
        args = [np.array(0.05), np.array(0.9), args[0], "Units", "normalized"]
    count = next((n for n, each in enumerate(args) if not isinstance(each, np.ndarray)), len(args))
    x, y = np.broadcast_arrays(*map(np.ravel, args[:2])) if count > 1 else ([0], [0])
    string, pairs = (args[count], args[count + 1 :]) if count > 1 else ("", args)
    each_its_own = isinstance(string, list) and len(string) == len(x) > 1
    made = []
    for n in range(min(len(x), 100)):
        props: dict[str, Any] = {
            "position": np.array([x[n], y[n], 0]),
            "string": string[n] if each_its_own else string,
        }
        made.append(scene.new("text", axes, **props))
        put(scene, made[-1], paired(pairs))
    return made


def annotation(scene: Scene, name: str, args: Arguments) -> Graphic:
    named = scene.find(args[0])
    made = scene.new("textboxshape", named[0].figure() if named else scene.gcf())
    first = next((n for n, each in enumerate(args) if word(each) == "string"), len(args))
    put(scene, made, paired(args[first : first + 2]))
    return made


def legend(scene: Scene, name: str, args: Arguments) -> Graphic:
    axes, args = target(scene, args)
    entries = scene.find(args[0]) if args else []
    if entries := [each for each in entries if each.kind in CURVES]:
        axes, args = entries[0].parent or axes, args[1:]
    if not isinstance(axes.props.get("legend"), Graphic):
        axes.props["legend"] = scene.new("legend", axes, owned=True)
    made: Graphic = axes.props["legend"]
    end = next(
        (n for n, each in enumerate(args[:-1]) if word(each) in _OF_LEGENDS.split()), len(args)
    )
    names = [each for each in args[:end] if not isinstance(each, np.ndarray)]
    made.props["visible"] = "on"
    if entries:
        made.props["entries"] = entries
    if len(names) == 1 and word(names[0]) in _SWITCHES:
        made.props["visible"] = _SWITCHES[word(names[0])]
    elif names:
        texts = [as_text(x) for each in names for x in (each if isinstance(each, list) else [each])]
        made.props |= {"string": texts, "entries": entries}
        if present := entries or listed(axes.of_kind(*CURVES)):
            del texts[len(present) :]  # MATLAB ignores the names that are too many
    return made
