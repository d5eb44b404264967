"""Edits of what things are called: a variable throughout, a list of outputs, an import."""

import re
from collections.abc import Iterator

from islab.grading.repair.code.scope import Scope
from islab.grading.repair.code.tree import Kind, Part
from islab.grading.repair.edits.edit import Edit, splice
from islab.grading.repair.edits.values import likeness

_USUAL_IMPORTS = {"np": "import numpy as np", "math": "import math"}


def renamings(statement: Part, scope: Scope) -> Iterator[Edit]:
    """A variable that has two spellings, or a counter whose name is already taken."""
    renamed: list[tuple[float, str, str]] = []
    if statement.kind is Kind.FUNCTION:
        unset = sorted({name.text for name in scope.names} - {*scope.variables, "end"})
        alike = ((old, new) for old in scope.variables for new in unset)
        renamed = [(0.5, old, new) for old, new in alike if likeness(old, new) > 0.7]
    elif statement.kind is Kind.LOOP and statement.parts[0].is_target:
        counter = statement.parts[0].text
        if sum(name.is_target and name.text == counter for name in scope.names) > 1:
            renamed = [(3, counter, counter + "2")]
    for cost, old, new in renamed:
        inside = [statement.parts[0], *statement.parts[-1].walk()]
        uses = (part for part in inside if part.kind is Kind.NAME and part.text == old)
        yield Edit(cost, tuple(splice(use.start, use.end, new) for use in uses))


def with_an_item(items: Part, scope: Scope) -> Iterator[Edit]:
    """An output that was left out of the list."""
    listed = {item.text for item in items.parts}
    for name in (name for name in scope.variables if name not in listed and items.parts):
        yield Edit(2, (splice(items.parts[-1].end, items.parts[-1].end, f", {name}"),))
        yield from (Edit(3, (splice(x.start, x.start, f"{name}, "),)) for x in items.parts)


def import_edits(source: str, modules: list[str]) -> Iterator[Edit]:
    """Of a Python file. `modules` are the student's own."""
    for plain in re.finditer(r"(?m)^import (\w+)$", source):
        yield Edit(0, (splice(*plain.span(), f"from {plain[1]} import {plain[1]}"),))
    top = re.search(r"(?m)^(?:import|from(?! __)|def) ", source)
    for name, line in (_USUAL_IMPORTS | {m: f"from {m} import {m}" for m in modules}).items():
        if top and re.search(rf"\b{name}[.(]", source) and f"def {name}(" not in source:
            yield Edit(0, (splice(top.start(), top.start(), line + "\n"),))
