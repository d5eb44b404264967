"""A file's functions as lists of statements, in one form for MATLAB and for Python.

Layout, comments, redundant brackets and the text of strings are gone from it.
"""

import ast
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from tree_sitter import Node

from islab.grading.source.trees import parse, walk

SCRIPT = ""  # the name under which a file's top level goes


class Term(NamedTuple):
    """A node of a syntax tree. A leaf whose `kind` is "name" has the name as its `text`."""

    kind: str
    text: str = ""
    parts: tuple["Term", ...] = ()


class Clause(NamedTuple):
    """A simple statement, or the head of a compound one."""

    lines: range
    term: Term
    assigns: frozenset[str]


@dataclass
class Function:
    lines: range
    inputs: list[str] = field(default_factory=list)
    statements: list[Clause] = field(default_factory=list)


def outline(source: bytes, suffix: str) -> dict[str, Function]:
    """By name, in the file's order. What has a syntax error is read as far as it can be."""
    functions = {SCRIPT: Function(range(1, source.count(b"\n") + 2))}
    with suppress(RecursionError, MemoryError):  # nested beyond all reason
        if suffix == ".m":
            _read_matlab(parse(source + b"\n"), functions[SCRIPT], functions)
        else:
            tree = _python_tree(source.decode())
            _PythonReader(tree, functions).read(tree.body, functions[SCRIPT])
    return functions


_SILENT = {"comment", "line_continuation", ",", ";", "\n", "(", ")", "[", "]"}
_COMPOUND = re.compile(r"(if|for|while|switch|try)_statement|\w+_clause|block|ERROR")


def _read_matlab(node: Node, function: Function, functions: dict[str, Function]) -> None:
    for child in node.named_children:
        if child.type == "function_definition":
            heads = [each for each in child.children if each.type == "function_arguments"]
            inner = Function(_lines(child), [_text(x) for h in heads for x in h.named_children])
            functions.setdefault(_text(child.child_by_field_name("name")), inner)
            _read_matlab(child, inner, functions)
        elif _COMPOUND.fullmatch(child.type):
            _read_matlab(child, function, functions)
        elif node.type != "function_definition" and child.type not in _SILENT:
            term = _matlab_term(child)
            if node.type.endswith(("_statement", "_clause")):
                term = Term(node.type, parts=(term,))
            function.statements.append(Clause(_lines(child), term, _matlab_assigns(child)))


def _matlab_term(node: Node) -> Term:
    if node.type in ("identifier", "command_name"):
        return Term("name", _text(node))
    if node.type == "number":
        return _number(_text(node))
    if node.type in ("string", "command_argument"):
        return Term("string")
    parts = [_matlab_term(child) for child in node.children if child.type not in _SILENT]
    if node.type == "field_expression":  # a struct's fields are as easily renamed
        parts[1:] = [Term("field") if part.kind == "name" else part for part in parts[1:]]
    if node.type == "parenthesis" and len(parts) == 1:
        return parts[0]
    if len(parts) == 3 and node.type.endswith("_operator"):
        return Term(parts[1].kind, parts=(parts[0], parts[2]))
    return Term(node.type, parts=tuple(parts))


def _matlab_assigns(node: Node) -> frozenset[str]:
    names = []
    for each in walk(node):
        if each.type in ("assignment", "iterator", "lambda") and each.named_children:
            left = each.named_children[0]
            several = left.type in ("multioutput_variable", "arguments")
            for target in left.named_children if several else [left]:
                names += re.findall(r"^\w+", _text(target))
    return frozenset(names)


def _lines(node: Node) -> range:
    return range(node.start_point[0] + 1, node.end_point[0] + 2)


def _text(node: Node | None) -> str:
    return (node.text or b"").decode(errors="replace") if node else ""


def _number(text: str) -> Term:
    with suppress(ValueError):
        text = str(float(text))
    return Term("number", text)


def _python_tree(text: str) -> ast.Module:
    """With a syntax error, the top-level blocks that do parse."""
    with warnings.catch_warnings(action="ignore"):
        with suppress(SyntaxError, ValueError):
            return ast.parse(text)
        body, done = [], 0
        for block in re.split(r"(?m)^(?=def |import |from )", text):
            with suppress(SyntaxError, ValueError):
                body += ast.increment_lineno(ast.parse(block), done).body
            done += block.count("\n")
    return ast.Module(body, [])


class _PythonReader:
    def __init__(self, tree: ast.Module, functions: dict[str, Function]) -> None:
        self._functions = functions
        aliases = [node for node in ast.walk(tree) if isinstance(node, ast.alias)]
        self._imported = {x.asname or x.name.split(".")[0]: x.name.split(".")[-1] for x in aliases}

    def read(self, body: list[ast.stmt], function: Function) -> None:
        for node in body:
            if isinstance(node, ast.FunctionDef):
                inputs = [each.arg for each in ast.walk(node.args) if isinstance(each, ast.arg)]
                inner = Function(range(node.lineno, (node.end_lineno or 0) + 1), inputs)
                self._functions.setdefault(node.name, inner)
                self.read(node.body, inner)
                continue
            head = [x for x in _children(node) if isinstance(x, ast.expr | ast.operator)]
            docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
            if head and not docstring:
                last = max(getattr(each, "end_lineno", 0) for each in head)
                kind = type(node).__name__.removeprefix("Ann")
                term = Term(kind, parts=tuple(map(self._term, head)))
                assigns = frozenset(name for each in head for name in _python_assigns(each))
                function.statements.append(Clause(range(node.lineno, last + 1), term, assigns))
            for child in ast.iter_child_nodes(node):
                inside = [child] if isinstance(child, ast.stmt) else getattr(child, "body", [])
                self.read(inside if isinstance(inside, list) else [], function)

    def _term(self, node: ast.AST) -> Term:
        match node:
            case ast.Name(id=name) | ast.arg(arg=name):
                return Term("name", self._imported.get(name, name))
            case ast.Attribute(attr=name) if self._is_imported(node):  # np.sum is numpy's sum
                return Term("name", name)
            case ast.Constant(value=str()) | ast.JoinedStr():
                return Term("string")
            case ast.Constant():
                return _number(ast.unparse(node))
            case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]):
                return Term(type(operator).__name__, parts=(self._term(left), self._term(right)))
        text = getattr(node, "attr", "")
        return Term(type(node).__name__, text, tuple(map(self._term, _children(node))))

    def _is_imported(self, node: ast.expr) -> bool:
        while isinstance(node, ast.Attribute):
            node = node.value
        return isinstance(node, ast.Name) and node.id in self._imported


def _children(node: ast.AST) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(node):
        if not (isinstance(child, ast.expr_context) or child is getattr(node, "annotation", None)):
            yield child


def _python_assigns(node: ast.AST) -> Iterator[str]:
    for each in ast.walk(node):
        if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store):
            yield each.id
        elif isinstance(each, ast.arg):
            yield each.arg
