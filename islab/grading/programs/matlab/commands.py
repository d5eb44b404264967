"""MATLAB's functions that arrange, label and query graphs. Each returns its one output."""

from collections.abc import Callable
from typing import Any

import numpy as np

from islab.grading.programs.matlab import captions, layout
from islab.grading.programs.matlab.curves import KINDS, draw
from islab.grading.programs.matlab.properties import get, put
from islab.grading.programs.matlab.scene import Graphic, Scene
from islab.grading.programs.matlab.values import Arguments, as_text, paired, target, word

Command = Callable[[Scene, str, Arguments], Any]

# They change only the look, or they talk to the window system or the disk.
_IDLE = """
    alpha beep box brush clc colorbar colormap colororder daspect datacursormode datetick
    diary fontname fontsize grid home more movegui opengl orient pan pbaspect rectangle refresh
    rotate3d shading shg theme uistack view waitbar warndlg xtickangle xtickformat xticklabels
    ytickangle ytickformat yticklabels zlabel zlim zoom
"""
_WAITING = """
    drawnow exportgraphics ginput hgsave kbhit keyboard msgbox pause print saveas savefig uiwait
    waitfor waitforbuttonpress
"""


def _objects(scene: Scene, value: Any) -> list[Graphic]:
    found = scene.find(value)
    if not found and np.size(value):
        raise ValueError("this is not the handle of a graphics object")
    return found


def _set(scene: Scene, name: str, args: Arguments) -> None:
    for graphic in _objects(scene, args[0]):
        put(scene, graphic, paired(args[1:]))


def _get(scene: Scene, name: str, args: Arguments) -> Any:
    values = [get(scene, graphic, args[1]) for graphic in _objects(scene, args[0])]
    return values[0] if len(values) == 1 else values


def _findobj(scene: Scene, name: str, args: Arguments) -> list[Graphic]:
    roots = (scene.find(args[0]) if args else []) or [scene.root]
    wanted = [(key, word(x)) for key, x in paired(args) if not key.startswith("-")]
    found = [each for root in roots for each in root.below()][::-1]
    return [g for g in found if all(word(get(scene, g, key)) == x for key, x in wanted)]


def _exists(scene: Scene, name: str, args: Arguments) -> bool:
    return bool(scene.find(args[0]))


def _hold(scene: Scene, name: str, args: Arguments) -> bool:
    axes, args = target(scene, args)
    held = axes.props["nextplot"] == "add"
    if name == "hold":
        wanted = word(args[0]) != "off" if args else not held
        axes.props["nextplot"] = "add" if wanted else "replace"
    return bool(held)


def _yyaxis(scene: Scene, name: str, args: Arguments) -> None:
    axes, args = target(scene, args)
    axes.props |= {"yyaxis": True, "onright": word(args[0]) == "right"}


def _limits(scene: Scene, name: str, args: Arguments) -> Any:
    """xlim, ylim and axis."""
    several = scene.find(args[0]) if args else []
    axes, args = target(scene, args)
    names = ["xlim", "ylim"] if name == "axis" else [name]
    for each in several if axes in several else [axes]:
        for value in args:
            if isinstance(value, np.ndarray):
                ends = value.ravel(order="F")[: 2 * len(names)].reshape(len(names), 2)
                put(scene, each, zip(names, ends, strict=True))
            elif word(value) in ("auto", "tight", "padded", "manual"):
                put(scene, each, [(f"{key}mode", word(value)) for key in names])
            elif word(value) in ("on", "off"):
                each.props["visible"] = word(value)
    return np.concatenate([get(scene, axes, key) for key in names])


def _ticks(scene: Scene, name: str, args: Arguments) -> Any:
    return get(scene, target(scene, args)[0], name.removesuffix("s"))


def _linkaxes(scene: Scene, name: str, args: Arguments) -> None:
    linked = _objects(scene, args[0])
    for axis in set(as_text(args[1]) if len(args) > 1 else "xy") & set("xy"):
        for axes in linked:
            axes.props[f"{axis}links"] = linked


def _gobjects(scene: Scene, name: str, args: Arguments) -> np.ndarray:
    shape = np.concatenate([[], *map(np.ravel, args)]).clip(0, 100).astype(int)
    return np.zeros(np.resize(shape if shape.size else 1, 2))


def _wait(scene: Scene, name: str, args: Arguments) -> int:
    scene.look()
    return 1


COMMANDS: dict[str, Command] = {
    name: command
    for names, command in {
        " ".join(KINDS): draw,
        _IDLE: lambda scene, name, args: scene.new(name, scene.root, owned=True),
        _WAITING: _wait,
        "gcf": lambda scene, name, args: scene.gcf(),
        "gca newplot": lambda scene, name, args: scene.gca(),
        "groot": lambda scene, name, args: scene.root,
        "set": _set,
        "get": _get,
        "findobj findall": _findobj,
        "ishandle ishghandle isgraphics isvalid": _exists,
        "hold ishold": _hold,
        "yyaxis": _yyaxis,
        "xlim ylim axis": _limits,
        "xticks yticks": _ticks,
        "linkaxes": _linkaxes,
        "gobjects": _gobjects,
        "figure": layout.figure,
        "axes": layout.axes,
        "subplot": layout.subplot,
        "tiledlayout": layout.tiledlayout,
        "nexttile": layout.nexttile,
        "close clf cla delete": layout.clear,
        "title subtitle xlabel ylabel sgtitle suptitle": captions.caption,
        "text gtext": captions.text,
        "annotation uicontrol": captions.annotation,
        "legend": captions.legend,
    }.items()
    for name in names.split()
}
