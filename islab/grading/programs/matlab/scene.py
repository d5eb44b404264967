"""MATLAB's graphics objects: a tree of figures, axes, curves and texts, with their properties.

Octave holds only their handles, which are plain numbers as they were in MATLAB before 2014.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from islab.grading.programs.drawing import Drawing

_FIRST_HANDLE = 7001.0009765625  # exact in binary, and no number that a program would plot
WHOLE = np.array([[0.13, 0.11, 0.775, 0.815]])  # the place of axes that fill their figure


class Invalid(ValueError):
    """Arguments that MATLAB refuses too."""


@dataclass(eq=False)
class Graphic:
    """`props` has lower-case names. The objects that one owns, such as its title, are there too."""

    kind: str
    handle: float
    parent: "Graphic | None"
    props: dict[str, Any] = field(default_factory=dict)
    children: list["Graphic"] = field(default_factory=list)

    def of_kind(self, *kinds: str) -> list["Graphic"]:
        return [child for child in self.children if child.kind in kinds]

    def below(self) -> Iterator["Graphic"]:
        yield self
        for child in self.children:
            yield from child.below()

    def figure(self) -> "Graphic":
        return self.parent.figure() if self.parent and self.kind != "figure" else self

    def ruler(self, axis: str) -> "Graphic":
        """The x axis of these axes, or the y axis that yyaxis has chosen."""
        ruler: Graphic = self.props["right" if axis == "y" and self.props["onright"] else axis]
        return ruler


class Scene:
    """`gone` holds what a user saw before it was closed or drawn over."""

    def __init__(self) -> None:
        self.root = Graphic("root", 0, None)
        self.objects = {0.0: self.root}
        self.gone: list[Drawing] = []
        self.in_routine = False
        self.unsure: list[str] = []  # the properties that were read, and that we do not know
        self._made = 0

    def new(self, kind: str, parent: Graphic, owned: bool = False, **props: Any) -> Graphic:
        self._made += 1
        handle = props.get("number", _FIRST_HANDLE + self._made)
        made = self.objects[handle] = Graphic(kind, handle, parent, props)
        if not owned:
            parent.children.append(made)
        return made

    def find(self, value: object) -> list[Graphic]:
        """The objects whose handles make up `value`; none if it is anything else."""
        if not isinstance(value, np.ndarray) or not 0 < value.size <= len(self.objects):
            return []
        found = [self.objects.get(handle) for handle in value.ravel().tolist()]
        return list(filter(None, found)) if all(found) else []

    def figure(self, number: float | None = None) -> Graphic:
        """Make that figure the current one; without a number, a new figure."""
        if number is None:
            number = next(n for n in range(1, len(self.objects) + 1) if n not in self.objects)
        figure = self.objects.get(number) or self.new("figure", self.root, number=float(number))
        self.root.props["currentfigure"] = figure
        return figure

    def gcf(self) -> Graphic:
        current = self.root.props.get("currentfigure")
        if current in self.root.children:
            return current  # type: ignore[no-any-return]
        return self.figure(self.root.children[-1].handle if self.root.children else None)

    def gca(self) -> Graphic:
        figure = self.gcf()
        current: Graphic | None = figure.props.get("currentaxes")
        return current if current and current in figure.children else self.axes(figure, WHOLE)

    def axes(self, figure: Graphic, place: np.ndarray) -> Graphic:
        axes = self.new("axes", figure, position=place, place=place)
        self.reset(axes)
        return self.select(axes)

    def select(self, axes: Graphic) -> Graphic:
        self.figure(axes.figure().handle).props["currentaxes"] = axes
        return axes

    def reset(self, axes: Graphic) -> None:
        """As a plot does without "hold on": the title, labels, limits and legend go too."""
        axes.children.clear()
        axes.props = {key: axes.props[key] for key in ("position", "place")}
        axes.props |= {"onright": False, "nextplot": "replace"}
        for name in ("title", "subtitle"):
            axes.props[name] = self.new("text", axes, owned=True)
        for name in ("x", "y", "right"):
            ruler = axes.props[name] = self.new("ruler", axes, owned=True, axis=name)
            ruler.props["label"] = self.new("text", axes, owned=True)

    def delete(self, graphic: Graphic) -> None:
        if graphic.parent and graphic in graphic.parent.children:
            graphic.parent.children.remove(graphic)
        for each in graphic.below():
            if each is not self.root:
                self.objects.pop(each.handle, None)

    def look(self) -> None:
        """The program waits or saves, so what it has drawn counts even if it is then drawn over."""
        for graphic in self.root.below():
            graphic.props["seen"] = True
