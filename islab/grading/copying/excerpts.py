"""A pair's code, line by line, with the statements that match marked."""

import re
from typing import NamedTuple

from islab.grading.copying.fingerprint import Fingerprint
from islab.grading.copying.pairs import Pair

_MOST_LINES, _WIDEST = 300, 400


class Line(NamedTuple):
    number: int
    text: str
    matches: bool


Excerpt = list[tuple[str, list[Line]]]  # each function's file and lines


def side_by_side(pair: Pair) -> tuple[Excerpt, Excerpt]:
    both = set(pair.first.traits) & set(pair.second.traits)
    # A statement is marked if both have it, and its shape or a use of a variable in it counted.
    shapes = {trait[0].partition(" uses ")[0] for trait in both if trait in pair.counted}
    return _excerpt(pair.first, shapes), _excerpt(pair.second, shapes)


def _excerpt(code: Fingerprint, shapes: set[str]) -> Excerpt:
    marked = {(x.path, n) for x in code.pieces if x.shape in shapes for n in x.lines}
    excerpt: Excerpt = []
    for path, span in code.spans:
        texts = re.split(r"\r\n?|\n", code.files[path].decode(errors="replace"))
        lines = [
            Line(n, text.expandtabs(4)[:_WIDEST], (path, n) in marked)
            for n, text in zip(span[:_MOST_LINES], texts[span.start - 1 :], strict=False)
            if text.strip()
        ]
        excerpt.append((str(path), lines))
    return excerpt
