"""MATLAB's syntax tree, and editing a source by the positions that a tree gives."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import tree_sitter_matlab
from tree_sitter import Language, Node, Parser

_MATLAB = Language(tree_sitter_matlab.language())


class Splice(NamedTuple):
    """Put `text` in the place of the bytes from `start` up to `end`."""

    start: int
    end: int
    text: bytes


def parse(source: bytes) -> Node:
    """The root of a MATLAB file's tree. A syntax error gives ERROR nodes, not an exception."""
    return Parser(_MATLAB).parse(source).root_node


def walk(node: Node) -> Iterator[Node]:
    """`node` and all that is under it, in the order of the text."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += reversed(node.children)


def spliced(source: bytes, splices: Iterable[Splice]) -> bytes:
    """`source` after `splices`, which must not overlap.

    >>> spliced(b"a = b;", [Splice(4, 5, b"c"), Splice(4, 4, b"-")])
    b'a = -c;'
    """
    parts, done = [], 0
    for start, end, text in sorted(splices, key=lambda splice: splice[:2]):
        parts += [source[done:start], text]
        done = end
    return b"".join([*parts, source[done:]])
