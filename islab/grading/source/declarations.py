"""`arguments` blocks as plain statements, each on the line of its declaration.

Defaults, sizes and numeric classes change values, so they are applied. Validators do not.
"""

import re
from collections.abc import Iterator

from tree_sitter import Node

from islab.grading.source.statements import child, parts, text
from islab.grading.source.trees import Splice, walk

_CONVERTING = re.compile(rb"double|single|logical|u?int\d+")


def in_place_of(start: int, end: int, source: bytes, new: bytes = b"") -> Splice:
    """A splice that keeps the line breaks of what it replaces, by continuing `new` over them."""
    breaks = source.count(b"\n", start, end)
    return Splice(start, end, new + (b" ...\n" if new else b"\n") * breaks)


def declaration_splices(function: Node, source: bytes) -> Iterator[Splice]:
    blocks = [node for node in function.children if node.type == "arguments_statement"]
    declared: dict[bytes, list[Node]] = {b"Input": [], b"Repeating": [], b"Output": []}
    for block in blocks:
        attributes = text(child(block, "attributes"))
        role = next((x for x in (b"Output", b"Repeating") if x in attributes), b"Input")
        declared[role] += [node for node in block.children if node.type == "property"]
    gathering = _Gathering(function, declared[b"Input"], declared[b"Repeating"])
    yield from gathering.signature(source)
    for block in blocks:
        for node in block.children:
            if node.type == "arguments" and block == blocks[0]:
                yield Splice(*node.byte_range, gathering.statements())
            elif node in declared[b"Input"]:
                yield from _input(node, source)
            elif node.type in ("arguments", "attributes", "property", "class_property", "end"):
                yield in_place_of(*node.byte_range, source)
    if leaving := b"".join(map(_conversion, declared[b"Output"])):
        exits = [node for node in walk(function) if node.type == "return_statement"]
        last = [node for node in function.children if node.type == "end"]
        for node in exits + last:
            yield Splice(*node.byte_range, b"try, %s end; %s" % (leaving, text(node)))


def property_splices(block: Node, source: bytes) -> Iterator[Splice]:
    """A class's properties with only their names, and defaults of the declared sizes."""
    for node in block.children if block.type == "properties" else []:
        if node.type != "property" or node.has_error:
            continue
        default, sizes = child(node, "default_value"), _sizes(node)
        start = default.children[-1].start_byte if default else node.end_byte
        if sizes:
            value = b"" if default else b"zeros(%s)" % sizes.replace(b"NaN", b"0")
            opening, closing = b" = islab_sized(" + value, b", [%s])" % sizes
        else:
            opening, closing = b" = " if default else b" ", b""
        yield in_place_of(node.children[0].end_byte, start, source, opening)
        yield Splice(node.end_byte, node.end_byte, closing)


class _Gathering:
    """Name-value and repeating inputs come in through varargin, and so do optional ones before."""

    def __init__(self, function: Node, plain: list[Node], repeating: list[Node]) -> None:
        names = [text(node.children[0]) for node in plain]
        self.fields = [name.split(b".") for name in names if b"." in name]
        self.repeating = [text(node.children[0]) for node in repeating]
        defaulted = [text(node.children[0]) for node in plain if child(node, "default_value")]
        self.optional = [name for name in defaulted if b"." not in name]
        self.inputs = parts(child(function, "function_arguments"))
        late = {*self.optional, *self.repeating, *(struct for struct, _ in self.fields)}
        wanted = self.fields or self.repeating
        self.gathered = [node for node in self.inputs if wanted and text(node) in late]

    def signature(self, source: bytes) -> Iterator[Splice]:
        if self.gathered:
            start, end = self.gathered[0].start_byte, self.inputs[-1].end_byte
            yield in_place_of(start, end, source, b"varargin")

    def statements(self) -> bytes:
        if not self.gathered:
            return b""
        fields = b", ".join(b"'%s'" % field for _, field in self.fields)
        code = [b"[varargin, islab_named] = islab_options(varargin, {%s});" % fields]
        code += [b"%s = islab_named;" % name for name in dict.fromkeys(s for s, _ in self.fields)]
        required = len(self.inputs) - len(self.gathered)
        code.append(b"nargin = min(nargin, %d) + numel(varargin);" % required)
        for n, name in enumerate(self.optional, 1):
            code.append(b"if numel(varargin) >= %d, %s = varargin{%d}; end;" % (n, name, n))
        for n, name in enumerate(self.repeating, len(self.optional) + 1):
            code.append(b"%s = varargin(%d:%d:end);" % (name, n, len(self.repeating)))
        return b" ".join(code)


def _input(declaration: Node, source: bytes) -> Iterator[Splice]:
    name, conversion = text(declaration.children[0]), _conversion(declaration)
    struct, _, field = name.partition(b".")
    given = b"isfield(%s, '%s')" % (struct, field) if field else b"exist('%s', 'var')" % name
    start, end = declaration.byte_range
    if default := child(declaration, "default_value"):
        # A default that Octave cannot make, such as a table, matters only if it is used.
        value = default.children[-1]
        yield in_place_of(start, value.start_byte, source, b"if ~%s, try, %s = " % (given, name))
        rest = b"; catch, islab_caught(); end; end; "
    else:
        yield in_place_of(start, end, source, b" ")
        rest = b""
    if conversion:
        rest += b"if %s, %s end;" % (given, conversion)
    yield Splice(end, end, rest)


def _conversion(declaration: Node) -> bytes:
    name = value = text(declaration.children[0])
    if (sizes := _sizes(declaration)) not in (b"", b"1, 1"):
        value = b"islab_sized(%s, [%s])" % (value, sizes)
    for node in declaration.children[1:]:
        if node.type == "identifier" and _CONVERTING.fullmatch(text(node)):
            value = b"%s(%s)" % (text(node), value)
    return b"%s = %s;" % (name, value) if value != name and name != b"~" else b""


def _sizes(declaration: Node) -> bytes:
    """Such as b"NaN, 1" for (:,1)."""
    return b", ".join(map(text, parts(child(declaration, "dimensions")))).replace(b":", b"NaN")
