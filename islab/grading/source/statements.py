"""A MATLAB function as statements, each with the names that it reads and writes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from tree_sitter import Node

Names = frozenset[bytes]

# Words in quotes count too, since eval and exist read them. A field's name does not.
_NAME = re.compile(rb"(?<![.\w])[A-Za-z]\w*")
_NO_STATEMENT = ("comment", "line_continuation", "function_definition")
_CLAUSES = ("elseif_clause", "else_clause", "case_clause", "otherwise_clause", "catch_clause")
_COMPOUND = (
    "if_statement",
    "switch_statement",
    "for_statement",
    "while_statement",
    "try_statement",
)
# tree-sitter takes these for commands, or gives up on them.
_OCTAVE = re.compile(
    rb"#|[-+*/^|&!]=|end(?:if|for|while|function|switch|_try_catch)\b"
    rb"|\n[ \t]*(?:\+\+|--|until\b|unwind_protect\b)"
)
_PROSE = ("comment", "line_continuation", "string", "string_content")


@dataclass(eq=False, slots=True)
class Statement:
    """Of a compound statement, the names are those of its conditions or its counter."""

    node: Node
    kind: str
    head: bytes = b""  # what it calls, or what the value that it assigns begins with
    reads: Names = frozenset()
    writes: Names = frozenset()
    replaces: Names = frozenset()  # those that it writes whole, so that the old value is lost
    blocks: list[list["Statement"]] = field(default_factory=list)


def text(node: Node | None) -> bytes:
    return (node and node.text) or b""


def names(node: Node | None) -> Names:
    return frozenset(_NAME.findall(text(node)))


def child(node: Node | None, kind: str) -> Node | None:
    return next((each for each in node.children if each.type == kind), None) if node else None


def parts(node: Node | None) -> list[Node]:
    """The children that carry meaning: no punctuation, comment or continuation."""
    return [each for each in node.named_children if not each.is_extra] if node else []


def tokens(root: Node, source: bytes, pattern: re.Pattern[bytes]) -> Iterator[Node]:
    """The tokens that are `pattern`'s first group. It is far quicker than walking the tree."""
    for match in pattern.finditer(source):
        node = root.descendant_for_byte_range(*match.span(1))
        if node and node.byte_range == match.span(1) and node.type != "string_content":
            yield node


def scope(node: Node) -> Node:
    """The outermost function around `node`, or else the file."""
    found = None
    while node.parent:
        found = node if node.type == "function_definition" else found
        node = node.parent
    return found or node


def nested(function: Node) -> list[Node]:
    """The functions defined directly in a function or a file."""
    inside = [*function.children, *parts(child(function, "block"))]
    return [node for node in inside if node.type == "function_definition"]


def inputs(function: Node) -> Names:
    return names(child(function, "function_arguments"))


def outputs(function: Node) -> Names:
    return names(child(function, "function_output"))


def variables(function: Node) -> Names:
    """All that a function, or a script, gives a value to."""
    written = (statement.writes for statement in flattened(body(function)))
    return inputs(function).union(outputs(function), *written, *map(variables, _inner(function)))


def _inner(function: Node) -> list[Node]:
    return nested(function) if function.parent else []


def is_octave(root: Node) -> bool:
    """Whether a file has syntax that only Octave knows.

    >>> from islab.grading.source.trees import parse
    >>> is_octave(parse(b"n += 1;")), is_octave(parse(b"disp('n += 1')  % endif"))
    (True, False)
    """
    for match in _OCTAVE.finditer(text(root)):
        end = root.start_byte + match.end()
        node = root.descendant_for_byte_range(end - 1, end)
        within_a_name = node and node.type == "identifier" and text(node) != match[0].strip()
        if node and node.type not in _PROSE and not within_a_name:
            return True
    return False


def body(function: Node) -> list[Statement]:
    """The statements of a function or a script."""
    return _block(child(function, "block") if function.parent else function)


def flattened(block: list[Statement]) -> Iterator[Statement]:
    for statement in block:
        yield statement
        for inner in statement.blocks:
            yield from flattened(inner)


def run_together(block: list[Statement]) -> bool:
    """Whether two statements lack a separator, as in `y = 2 x`, which tree-sitter lets pass."""
    return any(
        first.node.next_sibling == second.node
        and first.node.end_point.row == second.node.start_point.row
        and not first.blocks
        for first, second in pairwise(block)
    ) or any(run_together(inner) for statement in block for inner in statement.blocks)


def _block(block: Node | None) -> list[Statement]:
    children = block.named_children if block else []
    return [_statement(node) for node in children if node.type not in _NO_STATEMENT]


def _statement(node: Node) -> Statement:
    kind = node.type
    if kind in _COMPOUND:
        return _compound(node)
    if kind == "assignment":
        return _assignment(node)
    if kind in ("global_operator", "persistent_operator"):
        return Statement(node, kind.removesuffix("_operator"), writes=names(node))
    if kind in ("break_statement", "continue_statement", "return_statement"):
        return Statement(node, kind.removesuffix("_statement"))
    return Statement(node, "call", _head(node), names(node), frozenset([b"ans"]))


def _assignment(node: Node) -> Statement:
    left, right = node.children[0], node.children[-1]
    reads, writes, replaces = names(right), set(), set()
    for target in parts(left) if left.type == "multioutput_variable" else [left]:
        writes.add(_head(target))
        if target.type == "identifier":
            replaces.add(text(target))
        else:
            reads |= names(target)
    return Statement(node, "assignment", _head(right), reads, Names(writes), Names(replaces))


def _compound(node: Node) -> Statement:
    statement = Statement(node, node.type.removesuffix("_statement"))
    for clause in [node, *(each for each in node.children if each.type in _CLAUSES)]:
        statement.blocks.append(_block(child(clause, "block")))
        statement.reads |= names(clause.child_by_field_name("condition"))
        if clause.type == "catch_clause":
            statement.writes = names(child(clause, "identifier"))
    if counter := child(node, "iterator"):
        statement.reads = names(counter.children[-1])
        statement.writes = statement.replaces = names(counter.children[0])
    return statement


def _head(node: Node) -> bytes:
    name = _NAME.match(text(node))
    return name[0] if name else b""
