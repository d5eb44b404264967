"""A Python file's functions, as trees of parts."""

import ast
import re
import warnings
from collections.abc import Iterable
from functools import partial
from itertools import accumulate

from islab.grading.repair.code.tree import Kind, Part

_COMPOUND = {ast.For: Kind.LOOP, ast.While: Kind.LOOP, ast.If: Kind.IF, ast.Return: Kind.RETURN}
_OPERATOR = re.compile(r"#.*|(?P<sign>[-+*/%@<>=!&|^~]+|[a-z]+(?: +(?:not|in))?)")
_COLON = re.compile(r"\s*\)*\s*:")
_REMARKS = re.compile(r"(?:\n[ \t]*(?:#.*)?)*\Z")  # the blank and comment lines above a statement
_USUAL_MODULES = {"np", "numpy", "math"}  # even where the import was forgotten


def functions(code: bytes) -> list[Part] | None:
    """None if the file has a syntax error. Its constants count as one more function."""
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(code)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    reader = _PythonParts(code.decode("latin-1"), tree)
    members = [n for node in tree.body if isinstance(node, ast.ClassDef) for n in node.body]
    definitions = [node for node in tree.body + members if isinstance(node, ast.FunctionDef)]
    return [*map(reader.function, definitions), reader.constants(tree)]


class _PythonParts:
    def __init__(self, source: str, tree: ast.Module) -> None:
        self._source = source
        self._span = partial(Part, source)
        self._lines = [0, *accumulate(len(line) + 1 for line in source.split("\n"))]
        imported = (n for n in ast.walk(tree) if isinstance(n, ast.alias))
        self._modules = _USUAL_MODULES | {(n.asname or n.name).split(".")[0] for n in imported}

    def function(self, node: ast.FunctionDef) -> Part:
        start, end = self._range(node)
        name = self._word(r"\w+", start + len("def"))
        names = [self._word(r"\w+", self._range(arg)[0], Kind.NAME) for arg in node.args.args]
        inputs = self._span(Kind.LIST, name.end, names[-1].end if names else name.end, names)
        parts = [inputs, self._span(Kind.LIST, end, end), self._block(node.body)]
        return self._span(Kind.FUNCTION, start, end, parts, name)

    def constants(self, tree: ast.Module) -> Part:
        body = [
            self._statement(node)
            for node in tree.body
            if isinstance(node, ast.Assign) and isinstance(node.value, ast.Constant | ast.BinOp)
        ]
        lists = [self._span(Kind.LIST, 0, 0) for _ in range(2)]
        return self._span(Kind.FUNCTION, 0, 0, [*lists, self._span(Kind.BLOCK, 0, 0, body)])

    def _block(self, nodes: list[ast.stmt]) -> Part:
        body = [self._statement(node) for node in nodes]
        remarks = _REMARKS.search(self._source, max(0, body[0].start - 1000), body[0].start)
        return self._span(Kind.BLOCK, remarks.start() if remarks else 0, body[-1].end, body)

    def _statement(self, node: ast.stmt) -> Part:
        if isinstance(node, ast.FunctionDef):
            return self.function(node)
        if isinstance(node, ast.Assign | ast.AugAssign | ast.AnnAssign) and node.value:
            target = node.targets[-1] if isinstance(node, ast.Assign) else node.target
            parts = [self._expression(target), self._expression(node.value)]
            sign = self._word(r"[-+*/]*=", parts[0].end)
            return self._span(Kind.ASSIGN, *self._range(node), parts, sign)
        parts = self._children(node)
        for name in ("body", "orelse"):
            parts += [self._block(body)] if (body := getattr(node, name, None)) else []
        return self._span(_COMPOUND.get(type(node), Kind.STATEMENT), *self._range(node), parts)

    def _children(self, node: ast.AST) -> list[Part]:
        parts = []
        for child in ast.iter_child_nodes(node):
            if isinstance(child, ast.expr):
                parts.append(self._expression(child))
            elif isinstance(child, ast.comprehension):
                inner = self._children(child)
                parts.append(self._span(Kind.EACH, inner[0].start, inner[-1].end, inner))
        return parts

    def _expression(self, node: ast.expr | ast.keyword) -> Part:
        start, end = self._range(node)
        kind, parts, head = Kind.OTHER, [], None
        match node:
            case ast.Constant(value=value):
                kind = Kind.NUMBER if type(value) in (int, float) else Kind.WORD
            case ast.JoinedStr():
                kind = Kind.WORD
            case (
                ast.BinOp(left=left, right=right)
                | ast.Compare(left=left, comparators=[right])
                | ast.BoolOp(values=[left, right])
            ):
                kind, parts = Kind.BINARY, self._operands([left, right], start, end)
                head = self._operator(parts[0].end)
            case ast.UnaryOp(operand=operand):
                kind, parts = Kind.UNARY, self._operands([operand], start, end)
                head = self._word(r"[-+~]|not", start)
            case ast.Attribute(value=value, attr="T"):
                kind, parts = Kind.TRANSPOSE, self._operands([value], start, end)
            case ast.Attribute(value=value, attr="size" | "shape"):
                kind, parts = Kind.METHOD, self._operands([value], start, end)
                head = self._word(r"\w+", parts[0].end)
            case ast.Name() | ast.Attribute(value=ast.Name()):
                kind = Kind.NAME
            case ast.Call():
                return self._call(node)
            case ast.keyword(arg=str()):
                kind, parts, head = Kind.KEYWORD, self._children(node), self._word(r"\w+", start)
            case ast.Subscript(value=ast.Attribute(attr="r_" | "c_"), slice=ast.Tuple() as items):
                kind, parts = Kind.LIST, self._children(items)
            case ast.Subscript(value=value, slice=inside):
                subscripts = inside.elts if isinstance(inside, ast.Tuple) else [inside]
                kind, parts = Kind.INDEX, self._operands([value], start, end)
                parts += map(self._expression, subscripts)
            case ast.Slice():
                kind, parts = Kind.SLICE, self._bounds(node, start)
            case ast.Tuple() | ast.List():
                kind, parts = Kind.LIST, self._children(node)
            case _:
                parts = self._children(node)
        return self._span(kind, start, end, parts, head)

    def _call(self, node: ast.Call) -> Part:
        (start, end), called = self._range(node), node.func
        given = [*map(self._expression, node.args), *map(self._expression, node.keywords)]
        if not isinstance(called, ast.Name | ast.Attribute):
            return self._span(Kind.OTHER, start, end, [self._expression(called), *given])
        name = called.id if isinstance(called, ast.Name) else called.attr
        head = self._word(r"\w+", self._range(called)[1] - len(name.encode()))
        of_module = re.fullmatch(r"(\w+)[\w.]*", self._source[start : head.end])
        if isinstance(called, ast.Name) or (of_module and of_module[1] in self._modules):
            return self._span(Kind.CALL, start, end, given, head)
        owner = self._operands([called.value], start, end)
        return self._span(Kind.METHOD, start, end, [*owner, *given], head)

    def _operands(self, nodes: Iterable[ast.expr], first: int, last: int) -> list[Part]:
        """With their brackets, which Python's own tree forgets."""
        parts = []
        for part in map(self._expression, nodes):
            while (opening := re.search(r"\(\s*\Z", self._source[first : part.start])) and (
                closing := re.match(r"\s*\)", self._source[part.end : last])
            ):
                start, end = first + opening.start(), part.end + closing.end()
                part = self._span(Kind.BRACKETS, start, end, [part])
            parts.append(part)
        return parts

    def _bounds(self, node: ast.Slice, position: int) -> list[Part]:
        parts = []
        for bound in (node.lower, node.upper, *([node.step] if node.step else [])):
            empty = self._span(Kind.EMPTY, position, position)
            parts.append(self._expression(bound) if bound else empty)
            colon = _COLON.match(self._source, parts[-1].end)
            position = colon.end() if colon else position
        return parts

    def _operator(self, position: int) -> Part:
        found = (each for each in _OPERATOR.finditer(self._source, position) if each["sign"])
        start, end = next(found).span()
        while end - start > 1 and self._source[end - 1] in "+-~":  # the operand's own, as in a*-b
            end -= 1
        return self._span(Kind.WORD, start, end)

    def _word(self, pattern: str, position: int, kind: Kind = Kind.WORD) -> Part:
        found = re.compile(pattern.replace(r"\w", r"[\w\x80-\xff]")).search(self._source, position)
        return self._span(kind, *(found.span() if found else (position, position)))

    def _range(self, node: ast.expr | ast.stmt | ast.keyword | ast.arg) -> tuple[int, int]:
        end = self._lines[(node.end_lineno or node.lineno) - 1] + (node.end_col_offset or 0)
        return self._lines[node.lineno - 1] + node.col_offset, end
