"""MATLAB's strings in Octave, where a string is a row of characters and an array of them a cell.

The tree tells which expressions may be strings. Their operators become calls of islab_plus and
its like, which look at the values, and treat numbers as numbers.
"""

from collections.abc import Iterator

from tree_sitter import Node

from islab.grading.source.statements import child, parts, text
from islab.grading.source.trees import Splice, walk

_MAKE_STRINGS = {b"string", b"strings", b"compose", b"convertCharsToStrings"}
_KEEP_STRINGS = set(
    b"append erase extractAfter extractBefore join lower pad regexprep replace sprintf split "
    b"strcat strip strjoin strrep strsplit strtrim upper validatestring".split()
)
_OPERATORS = {b"+": b"islab_plus(", b"==": b"islab_equal(", b"~=": b"~islab_equal("}
_INFIX = ("binary_operator", "comparison_operator")
_NAMED = ("identifier", "function_call", "field_expression")
# These count a string as one element.
_MEASURES = {b"numel", b"length", b"size", b"isscalar", b"repmat"}
_PRINTERS = {b"sprintf", b"fprintf"}  # these take the strings of an array one by one


class Strings:
    """The strings of one function or script. `octave` is for code that was written in Octave."""

    def __init__(self, function: Node, *, octave: bool = False) -> None:
        self.function, self.octave = function, octave
        self.variables: set[bytes] = set()  # such as b"name" and b"options.name"
        self.arrays: set[bytes] = set()  # those of them that may be cells
        nodes = [node for part in self._code() for node in walk(part)]
        for node in nodes:
            if node.type == "property" and b"string" in map(text, node.children[1:]):
                self.variables.add(text(node.children[0]))
        givers = [node for node in nodes if node.type in ("assignment", "iterator")]
        known = -1
        while known < (known := len(self.variables) + len(self.arrays)):
            for node in givers:
                self._learn(node.children[0], node.children[-1])

    def _code(self) -> list[Node]:
        inside = self.function.children
        return [n for n in inside if self.function.parent or n.type != "function_definition"]

    def _learn(self, target: Node, value: Node) -> None:
        if _is_struct(value):
            for name, given in _fields(value):
                if self.holds(given):
                    self.variables.add(text(target) + b"." + name)
                    self.arrays.add(text(target) + b"." + name)
        if not self.holds(value):
            return
        if target.type != "function_call":
            self.variables.add(text(target))
            if value.type != "string":
                self.arrays.add(text(target))
        elif child(target, "("):
            self.variables.add(text(target.children[0]))
            self.arrays.add(text(target.children[0]))

    def holds(self, node: Node) -> bool:
        """Whether this expression may be a string, or an array of them."""
        match node.type:
            case "string":
                return text(node).startswith(b'"')
            case "identifier":
                return text(node) in self.variables
            case "field_expression" if methods := self._methods(node):
                return _name(methods[-1]) in _KEEP_STRINGS
            case "field_expression":
                return text(node) in self.variables or text(node).split(b"(")[0] in self.arrays
            case "binary_operator":
                return bool(child(node, "+")) and any(map(self.holds, parts(node)))
            case "parenthesis" | "postfix_operator" | "row":
                return any(map(self.holds, parts(node)))
            case "matrix":
                return not self.octave and any(map(self.holds, parts(node)))
            case "function_call" if child(node, "("):
                name, given = text(node.children[0]), parts(child(node, "arguments"))
                if name in _MAKE_STRINGS or name in self.variables:
                    return True
                return (name in _KEEP_STRINGS or name == b"repmat") and any(map(self.holds, given))
        return False

    def _methods(self, node: Node) -> list[Node]:
        """Those of s.strip().lower(), if s is a string."""
        is_call = node.type == "field_expression" and self.holds(node.children[0])
        return parts(node)[1:] if is_call else []

    def splices(self) -> Iterator[Splice]:
        for node in self._code():
            yield from self._within(node)

    def _within(self, node: Node, *, target: bool = False) -> Iterator[Splice]:
        """In the order of the text, so that brackets that open or close together nest."""
        opening, closing = (
            (b"", b"") if target or node.has_error or node.is_extra else self._wrapping(node)
        )
        if opening:
            yield Splice(node.start_byte, node.start_byte, opening)
        if node.type == "string" and self.holds(node) and b"\\" in text(node) and not self.octave:
            # MATLAB leaves a string's backslashes to sprintf, as Octave does in single quotes.
            characters = text(node)[1:-1].replace(b'""', b'"').replace(b"'", b"''")
            yield Splice(*node.byte_range, b"('%s')" % characters)
        elif not target and (methods := self._methods(node)):
            yield from self._as_functions(node.children[0], methods)
        elif node.type != "string":
            sign = self._sign(node) if opening else None
            for n, part in enumerate(node.children):
                if part == sign:
                    yield Splice(*part.byte_range, b",")
                elif part.is_named:
                    yield from self._within(part, target=_is_name(node, n))
        if closing:
            yield Splice(node.end_byte, node.end_byte, closing)

    def _as_functions(self, string: Node, methods: list[Node]) -> Iterator[Splice]:
        """s.replace(a, b).lower becomes lower(replace(s, a, b))."""
        calls = b"".join(_name(method) + b"(" for method in reversed(methods))
        yield Splice(string.start_byte, string.start_byte, calls)
        yield from self._within(string)
        for method in methods:
            dot, given = method.prev_sibling or method, child(method, "arguments")
            if given:
                yield Splice(dot.start_byte, given.start_byte, b", ")
                yield from self._within(given)
            else:
                yield Splice(dot.start_byte, method.end_byte, b")")

    def _wrapping(self, node: Node) -> tuple[bytes, bytes]:
        opening, closing = self._conversion(node)
        around = node.parent
        if around and around.type == "row" and around.parent and self.holds(around.parent):
            # Each element is boxed, so that the brackets join elements and not characters.
            return b"islab_box(" + opening, closing + b")"
        call = around.parent if around and around.type == "arguments" else None
        if around and call and not self.octave and self.holds(node):
            joined = text(call.children[0]) == b"strjoin" and node == around.children[0]
            if _is_struct(call) and any(node == value for _, value in _fields(call)):
                # Braces keep a cell from making an array of structs.
                return b"{" + opening, closing + b"}"
            if joined or text(call.children[0]) in _MEASURES:
                return b"islab_box(" + opening, closing + b")"
            if text(call.children[0]) == b"double":
                return b"str2double(" + opening, closing + b")"
            if text(call.children[0]) in _PRINTERS and node.type != "string":
                return b"islab_box(" + opening, closing + b"){:}"
        return opening, closing

    def _conversion(self, node: Node) -> tuple[bytes, bytes]:
        if sign := self._sign(node):
            return _OPERATORS[text(sign)], b")"
        if node.type == "matrix" and self.holds(node):
            return b"islab_strings(", b")"
        if node.type in _NAMED and self.holds(node) and text(node).split(b"(")[0] in self.arrays:
            return b"islab_text(", b")"
        return b"", b""

    def _sign(self, node: Node) -> Node | None:
        """The operator of `node`, if it is one that means something else for strings."""
        if node.type in _INFIX and any(map(self.holds, parts(node))):
            return next((part for part in node.children if text(part) in _OPERATORS), None)
        return None


def _name(method: Node) -> bytes:
    return text(method).split(b"(")[0].strip()


def _is_struct(node: Node) -> bool:
    return node.type == "function_call" and text(node.children[0]) == b"struct"


def _fields(struct: Node) -> Iterator[tuple[bytes, Node]]:
    """The names and the values in a call of `struct`."""
    given = parts(child(struct, "arguments"))
    return zip((text(name).strip(b"'\"") for name in given[::2]), given[1::2], strict=False)


def _is_name(parent: Node, n: int) -> bool:
    """Whether a node's child number `n` names something, and is not a value."""
    if parent.type in ("assignment", "iterator", "function_call", "property"):
        return n == 0
    if parent.type == "arguments":
        following = parent.children[n].next_sibling
        is_lambda = bool(parent.parent and parent.parent.type == "lambda")
        return is_lambda or bool(following and following.type == "=")
    return parent.type in (
        *("field_expression", "multioutput_variable", "function_output", "function_arguments"),
        *("global_operator", "persistent_operator", "property_name", "catch_clause"),
    )
