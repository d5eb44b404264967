"""A MATLAB file's functions, as trees of parts."""

import re
from functools import partial

from tree_sitter import Node

from islab.grading.repair.code.tree import Kind, Part
from islab.grading.source import statements as st
from islab.grading.source.trees import parse, walk

_BY_OPERATOR = {
    **dict.fromkeys(["binary_operator", "comparison_operator", "boolean_operator"], Kind.BINARY),
    **dict.fromkeys(["unary_operator", "not_operator"], Kind.UNARY),
}
_PLAIN = {
    "identifier": Kind.NAME,
    "number": Kind.NUMBER,
    "end_keyword": Kind.NAME,
    **dict.fromkeys(["string", "boolean", "spread_operator", "ignored_argument"], Kind.WORD),
}
_CONTAINERS = {
    "postfix_operator": Kind.TRANSPOSE,
    "parenthesis": Kind.BRACKETS,
    "range": Kind.RANGE,
    **dict.fromkeys(["multioutput_variable", "function_arguments"], Kind.LIST),
}
_COMPOUND = {"for_statement": Kind.LOOP, "while_statement": Kind.LOOP, "if_statement": Kind.IF}
_SEPARATOR = re.compile(r"(?:[ \t]*[;,])?")


def functions(code: bytes) -> list[Part] | None:
    """None if the file has a syntax error."""
    root = parse(code + b"\n")
    if root.has_error or any(st.run_together(st.body(each)) for each in st.nested(root)):
        return None
    definitions = [node for node in walk(root) if node.type == "function_definition"]
    return [_MatlabReader(code.decode("latin-1"), node).function() for node in definitions]


class _MatlabReader:
    def __init__(self, source: str, definition: Node) -> None:
        self._source, self._definition = source, definition
        self._span = partial(Part, source)
        self._variables = st.variables(st.scope(definition))  # x(1) is a call unless x is one

    def function(self) -> Part:
        node = self._definition
        name = self._part(Kind.WORD, node.child_by_field_name("name") or node)
        given = st.child(node, "function_arguments")
        inputs = self._expression(given) if given else self._span(Kind.LIST, name.end, name.end)
        outputs = self._span(Kind.LIST, name.start, name.start)
        for returned in map(self._expression, st.parts(st.child(node, "function_output"))):
            single = self._span(Kind.LIST, returned.start, returned.end, [returned])
            outputs = returned if returned.kind is Kind.LIST else single
        return self._part(
            Kind.FUNCTION, node, [inputs, outputs, self._block(node, inputs.end)], name
        )

    def _block(self, owner: Node, opened: int) -> Part:
        nodes = [n for n in st.parts(st.child(owner, "block")) if n.type != "function_definition"]
        body, start = [self._statement(node) for node in nodes], self._past_separator(opened)
        return self._span(Kind.BLOCK, start, body[-1].end if body else start, body)

    def _statement(self, node: Node) -> Part:
        kind, head = _COMPOUND.get(node.type, Kind.STATEMENT), None
        if node.type == "assignment":
            kind, head = Kind.ASSIGN, self._part(Kind.WORD, st.child(node, "=") or node)
            parts = [self._expression(node.children[0]), self._expression(node.children[-1])]
        elif node.type.endswith("_statement"):
            parts = self._clauses(node)
        else:
            parts = [self._expression(node)]
        return self._span(kind, node.start_byte, self._past_separator(node.end_byte), parts, head)

    def _clauses(self, node: Node) -> list[Part]:
        """The conditions and blocks of a compound statement."""
        parts: list[Part] = []
        if not st.child(node, "end"):  # break, continue, return
            return parts
        for clause in [node, *(each for each in node.children if each.type.endswith("_clause"))]:
            condition = clause.child_by_field_name("condition")
            header = [condition] if condition else st.parts(st.child(clause, "iterator"))
            last = st.child(clause, ")") or (header or clause.children[:1])[-1]
            parts += [*map(self._expression, header), self._block(clause, last.end_byte)]
        return parts

    def _expression(self, node: Node) -> Part:
        if node.type in _PLAIN:
            return self._part(_PLAIN[node.type], node)
        if node.type == "function_call":
            return self._call(node)
        if node.type == "field_expression":
            return self._field(node)
        inner = st.parts(node)
        if node.type in ("matrix", "cell"):
            items = [item for row in inner for item in st.parts(row)]
            return self._part(Kind.LIST, node, [self._expression(item) for item in items])
        parts = [self._expression(each) for each in inner]
        if node.type in _BY_OPERATOR:
            operator = next(each for each in node.children if not each.is_named)
            return self._part(_BY_OPERATOR[node.type], node, parts, self._part(Kind.WORD, operator))
        return self._part(_CONTAINERS.get(node.type, Kind.OTHER), node, parts)

    def _call(self, node: Node) -> Part:
        called, given = node.children[0], self._arguments(node)
        if called.type == "identifier" and st.text(called) not in self._variables:
            return self._part(Kind.CALL, node, given, self._part(Kind.WORD, called))
        return self._part(Kind.INDEX, node, [self._expression(called), *given])

    def _field(self, node: Node) -> Part:
        last = node.children[-1]
        if all(each.type == "identifier" for each in st.parts(node)):
            return self._part(Kind.NAME, node)
        if all(each.type == "identifier" for each in st.parts(node)[:-1]) and last.children:
            name = self._span(Kind.NAME, node.start_byte, last.children[0].end_byte)
            return self._part(Kind.INDEX, node, [name, *self._arguments(last)])
        inner = [self._expression(node.children[0]), *self._arguments(last)]
        return self._part(Kind.OTHER, node, inner)

    def _arguments(self, call: Node) -> list[Part]:
        return [self._expression(each) for each in st.parts(st.child(call, "arguments"))]

    def _past_separator(self, position: int) -> int:
        separator = _SEPARATOR.match(self._source, position)
        return separator.end() if separator else position

    def _part(
        self, kind: Kind, node: Node, parts: list[Part] | None = None, head: Part | None = None
    ) -> Part:
        return self._span(kind, node.start_byte, node.end_byte, parts or [], head)
