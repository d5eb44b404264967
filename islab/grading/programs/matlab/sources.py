"""A program's source, edited so that Octave runs it as MATLAB would. Lines keep their numbers."""

import re

from tree_sitter import Node

from islab.grading.programs.matlab.properties import DOTTED
from islab.grading.source.dialect import translated
from islab.grading.source.trees import Splice, parse, spliced, walk

_SIMPLE = ("assignment", "function_call", "command", "field_expression")
_COMPOUND = ("if_statement", "for_statement", "while_statement", "switch_statement")


def fitted(source: str, name: str) -> str:
    """The file `name` translated, with handles that take a dot, and with its statements guarded.

    A guard reports a statement that fails, so that the program can go on if the fault is not its.
    """
    code = translated(source).encode() + b"\n"
    root = parse(code)
    edits: list[Splice] = []
    _edit(root, code, name, edits, guard=True)
    return spliced(code, edits)[:-1].decode()


def split(source: str) -> tuple[str, dict[str, str]]:
    r"""The file without its local functions, and each of those as a file of its own.

    Octave wants a script's functions before their use, and forgets them at `clear all`.

    >>> split("f(1)\nfunction f(x)\nend")
    ('f(1)\n\n', {'f': '\nfunction f(x)\nend\n'})
    """
    code = source.encode() + b"\n"
    parts = [node for node in parse(code).named_children if node.type != "comment"]
    functions, edits = {}, []
    for node in parts[1:]:
        if node.type == "function_definition" and (name := node.child_by_field_name("name")):
            above = "\n" * node.start_point.row
            functions[_text(name).decode()] = f"{above}{_text(node).decode()}\n"
            edits.append(Splice(*node.byte_range, b"\n" * _text(node).count(b"\n")))
    return spliced(code, edits)[:-1].decode(), functions


def inputs(source: str) -> tuple[str, ...]:
    """The inputs of a program that is a function."""
    parts = [n for n in parse(source.encode() + b"\n").named_children if n.type != "comment"]
    if not parts or parts[0].type != "function_definition":
        return ()
    declared = (n for n in parts[0].children if n.type == "function_arguments")
    names = [
        _text(n).decode() for each in declared for n in each.children if n.type == "identifier"
    ]
    return tuple(name for name in names if name != "varargin")


def _edit(node: Node, code: bytes, name: str, edits: list[Splice], guard: bool) -> None:
    parent = node.parent.type if node.parent else ""
    is_statement = parent in ("block", "source_file") and node.type in _SIMPLE + _COMPOUND
    # An `error` that no condition leads to is meant, as in a skeleton that was left unfilled.
    meant = parent == "source_file" and _text(node).startswith(b"error(")
    is_whole = is_statement and not node.has_error and not meant and not _runs_on(node, code)
    setter = _setter(node) if is_whole else b""
    guarded = is_whole and guard
    if guarded or setter:
        edits.append(Splice(node.start_byte, node.start_byte, b"try, " * (guarded + bool(setter))))
    if node.type == "field_expression" and not _is_assigned(node) and _reads_property(node):
        edits.append(Splice(*node.byte_range, _read(node.children) + _breaks(node)))
    else:
        for child in node.children:
            _edit(child, code, name, edits, guard and node.type != "try_statement")
    ending = b"; catch, %s; end" % setter if setter else b""
    if guarded:
        head = re.match(rb"[\w ,.=~\[\]]*", _text(node))
        place = re.sub(r"[^\w .()-]", "_", name).encode(), node.start_point.row + 1
        ending += b"; catch, islab_stumble('%s:%d', '%s'); end" % (*place, head[0] if head else b"")
    if ending:
        edits.append(Splice(node.end_byte, node.end_byte, ending))


def _runs_on(node: Node, code: bytes) -> bool:
    """Whether the grammar has ended a statement where Octave would not."""
    return not re.match(rb"[ \t]*([,;%#\r\n]|end)", code[node.end_byte : node.end_byte + 200])


def _is_assigned(node: Node) -> bool:
    parent = node.parent
    assert parent
    is_left = parent.type == "assignment" and parent.child_by_field_name("left") == node
    return is_left or parent.type == "multioutput_variable"


def _field(part: Node) -> tuple[bytes, list[bytes]]:
    """The name of a field, and the indices in round brackets that follow it."""
    if part.type != "function_call":
        return _text(part), []
    given = [n for each in part.children if each.type == "arguments" for n in each.named_children]
    if _text(part).endswith(b"}"):
        return b"", []
    return _text(part.children[0]), [
        b"Inf" if _text(n) == b"end" else _expression(n) for n in given
    ]


def _is_property(part: Node) -> bool:
    name = _field(part)[0].decode()
    return name[:1].isupper() and name.lower() in DOTTED


def _reads_property(node: Node) -> bool:
    return not node.has_error and any(map(_is_property, node.children[2::2]))


def _read(parts: list[Node]) -> bytes:
    """ax.XLim(2), given as its parts and dots, becomes islab_field(ax, 'XLim', 2)."""
    text = _expression(parts[0])
    for part in parts[2::2]:
        name, indices = _field(part)
        if _is_property(part):
            text = b"islab_field(%s)" % b", ".join([text, b"'%s'" % name, *indices])
        else:
            text += b"." + _expression(part)
    return text


def _expression(node: Node) -> bytes:
    """On one line, and with the properties in it read through islab_field."""
    edits, done = [], 0
    for each in walk(node):
        start, end = (n - node.start_byte for n in each.byte_range)
        if start < done:
            continue
        if each.type == "field_expression" and _reads_property(each):
            edits.append(Splice(start, done := end, _read(each.children)))
        elif each.type in ("line_continuation", "comment"):
            edits.append(Splice(start, done := end, b" "))
    return re.sub(rb"\r?\n", b";", spliced(_text(node), edits))


def _breaks(node: Node) -> bytes:
    return b" ...\n" * _text(node).count(b"\n")


def _setter(node: Node) -> bytes:
    """For h.Color = c, the call of `set` to try when h turns out to be no struct."""
    left, right = node.child_by_field_name("left"), node.child_by_field_name("right")
    if node.type != "assignment" or not left or not right or left.type != "field_expression":
        return b""
    name, indices = _field(left.children[-1])
    if not name[:1].isupper():
        return b""
    owner, value = _read(left.children[:-2]), _expression(right)
    if indices:
        place = b"substruct('()', {%s})" % b", ".join(indices)
        value = b"subsasgn(get(%s, '%s'), %s, %s)" % (owner, name, place, value)
    return b"set(%s, '%s', %s)" % (owner, name, value)


def _text(node: Node) -> bytes:
    return node.text or b""
