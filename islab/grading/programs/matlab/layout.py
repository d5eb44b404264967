"""MATLAB's functions that make, divide and clear figures."""

import numpy as np

from islab.grading.programs.matlab.picture import retire
from islab.grading.programs.matlab.properties import put
from islab.grading.programs.matlab.scene import WHOLE, Graphic, Scene
from islab.grading.programs.matlab.values import Arguments, paired, word

_FLOW = (12, 1)  # the rows and columns of a layout that grows by itself


def figure(scene: Scene, name: str, args: Arguments) -> Graphic:
    number = args[0].item() if args and isinstance(args[0], np.ndarray) else None
    made = scene.figure(number)
    put(scene, made, paired(args))
    return made


def axes(scene: Scene, name: str, args: Arguments) -> Graphic:
    pairs = {key.lower(): value for key, value in paired(args)}
    named = scene.find(args[0] if len(args) % 2 else pairs.get("parent"))
    if named and named[0].kind == "axes":
        return scene.select(named[0])
    made = scene.axes(named[0].figure() if named else scene.gcf(), pairs.get("position", WHOLE))
    put(scene, made, pairs.items())
    return made


def subplot(scene: Scene, name: str, args: Arguments) -> Graphic:
    if word(args[0]) == "position" or (scene.find(args[0])[:1] and len(args) == 1):
        return axes(scene, name, args)
    numbers = [np.ravel(each) for each in args[:3] if isinstance(each, np.ndarray)]
    if len(numbers) < 3:  # subplot(211), or subplot 211
        numbers = [np.array([int(digit)]) for digit in f"{int(np.ravel(args[0])[0]):03}"]
    rows, columns, cells = numbers
    parent = dict(paired(args)).get("Parent")
    within = next(iter(scene.find(parent)), None) or scene.gcf()
    return _cell(scene, within.figure(), int(rows[0]), int(columns[0]), cells.astype(int))


def tiledlayout(scene: Scene, name: str, args: Arguments) -> Graphic:
    numbers = [each for each in args[:3] if isinstance(each, np.ndarray)]
    # The figure comes first, if the numbers are one more than the layout needs.
    named = scene.find(numbers[0]) if len(numbers) % 2 else []
    within = named[0].figure() if named else scene.gcf()
    _empty(scene, within)
    sizes = [int(each.item()) for each in numbers[len(numbers) % 2 :]]
    layout = scene.new("tiledlayout", within, owned=True, grid=tuple(sizes) or _FLOW, taken=set())
    for key in ("title", "subtitle", "xlabel", "ylabel"):  # they are those of the whole figure
        layout.props[key] = within.props[key] = scene.new("text", within, owned=True)
    within.props["layout"] = layout
    return layout


def nexttile(scene: Scene, name: str, args: Arguments) -> Graphic:
    named = [each for each in scene.find(args[0] if args else None) if each.kind == "tiledlayout"]
    layout = named[0] if named else scene.gcf().props.get("layout") or tiledlayout(scene, name, [])
    (rows, columns), taken = layout.props["grid"], layout.props["taken"]
    first, (down, across) = min(set(range(1, len(taken) + 2)) - taken), (1, 1)
    for value in args[len(named) :]:
        if value.size == 1:
            first = int(value.item())
        else:
            down, across = value.ravel().clip(1, 20).astype(int)
    cells = (first + columns * np.arange(down)[:, None] + np.arange(across)).ravel()
    taken.update(cells.tolist())
    return _cell(scene, layout.figure(), rows, columns, cells)


def _cell(scene: Scene, within: Graphic, rows: int, columns: int, cells: np.ndarray) -> Graphic:
    """The axes on these cells of a grid. New ones take the place of any that they overlap."""
    row, column = np.divmod(cells - 1, max(columns, 1))
    corner = np.array([column.min() / columns, 1 - (row.max() + 1) / rows])
    size = np.array([(np.ptp(column) + 1) / columns, (np.ptp(row) + 1) / rows])
    for other in within.of_kind("axes"):
        place = np.resize(other.props["place"], 4)
        if np.allclose(place, [*corner, *size]):
            return scene.select(other)
        overlap = np.minimum(corner + size, place[:2] + place[2:]) - np.maximum(corner, place[:2])
        if (overlap > 1e-6).all():
            retire(scene, other)
            scene.delete(other)
    return scene.axes(within, np.array([[*corner, *size]]))


def clear(scene: Scene, name: str, args: Arguments) -> Graphic | None:
    """close, clf, cla and delete."""
    named = scene.find(args[0]) if args else []
    if name == "cla":
        cleared = named[0] if named else scene.gca()
        retire(scene, cleared)
        cleared.children.clear()
        return cleared
    if name == "clf":
        _empty(scene, cleared := named[0] if named else scene.gcf())
        return cleared
    if name == "close" and not named and scene.root.children:
        named = list(scene.root.children) if "all" in map(word, args) else [scene.gcf()]
    for graphic in named:
        if graphic.kind == "figure":
            scene.look()
            retire(scene, graphic)
        graphic.props["visible"] = "off"  # a legend or a title stays with its owner
        scene.delete(graphic)
    return None


def _empty(scene: Scene, within: Graphic) -> None:
    retire(scene, within)
    for child in list(within.children):
        scene.delete(child)
    within.props = {"number": within.handle}
