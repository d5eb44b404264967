"""Which statements of a student's Python function no result depends on.

This file travels with the harness as islab_relevance, so it imports nothing of islab.
"""

import ast
from collections.abc import Callable

STEERING = ast.Return | ast.Raise | ast.Assert | ast.Break | ast.Continue


def excused(tree: ast.Module) -> ast.Module:
    """`tree`, in whose functions a statement that no result depends on may fail unnoticed."""
    excuse = ast.withitem(ast.Name("islab_excuse", ast.Load()), None)
    replace_unneeded(tree, lambda statement: ast.With([excuse], [statement]))
    return tree


def replace_unneeded(tree: ast.AST, replacement: Callable[[ast.stmt], ast.stmt]) -> None:
    def replace(block: list[ast.stmt], needed: set[ast.stmt]) -> None:
        for n, statement in enumerate(block):
            if statement not in needed and not isinstance(statement, ast.FunctionDef | ast.Import):
                block[n] = ast.copy_location(replacement(statement), statement)
            elif not isinstance(statement, ast.Try):  # the student's own `except` must see it fail
                for inner in blocks(statement):
                    replace(inner, needed)

    for node in list(ast.walk(tree)):
        if isinstance(node, ast.FunctionDef):
            replace(node.body, needed_statements(node))
    ast.fix_missing_locations(tree)


def needed_statements(function: ast.FunctionDef) -> set[ast.stmt]:
    """Those that a function's result may depend on, in whatever order they run."""
    inside = list(ast.walk(function))
    variables = {n.id for n in inside if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    # It can also hand a result back through a global, or by filling what it did not make.
    wanted = {name for n in inside if isinstance(n, ast.Global | ast.Nonlocal) for name in n.names}
    wanted |= {owner(n) for n in inside if is_filled(n)} - variables
    variables |= {n.arg for n in inside if isinstance(n, ast.arg)}
    needed: set[ast.stmt] = set()

    def visit(statement: ast.stmt) -> None:
        inner = [each for block in blocks(statement) for each in block]
        for each in inner:
            visit(each)
        changed = defined(statement)
        if isinstance(statement, ast.Expr):  # such as errors.append(e)
            changed |= {owner(statement.value)} & variables
        steers = isinstance(statement, STEERING) or is_breakpoint(statement)
        if steers or changed & wanted or needed.intersection(inner):
            needed.add(statement)
            own = set(ast.walk(statement)).difference(*map(ast.walk, inner))
            wanted.update(node.id for node in own if isinstance(node, ast.Name))

    known = -1
    while known < (known := len(needed)):
        for statement in function.body:
            visit(statement)
    return needed


def blocks(statement: ast.stmt) -> list[list[ast.stmt]]:
    """The lists of statements that run as a part of this one."""
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return []
    clauses = [statement, *getattr(statement, "handlers", []), *getattr(statement, "cases", [])]
    return [getattr(c, part, []) for c in clauses for part in ("body", "orelse", "finalbody")]


def defined(statement: ast.stmt) -> set[str]:
    """The names that a statement gives a value to, as a whole or in part."""
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name}
    nodes = list(ast.walk(statement))
    imported = {n.asname or n.name.split(".")[0] for n in nodes if isinstance(n, ast.alias)}
    return imported | {owner(n) for n in nodes if isinstance(getattr(n, "ctx", None), ast.Store)}


def is_breakpoint(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and owner(statement.value) == "breakpoint"


def is_filled(node: ast.AST) -> bool:
    return isinstance(node, ast.Subscript | ast.Attribute) and isinstance(node.ctx, ast.Store)


def owner(node: ast.AST) -> str:
    """The `a` of `a.b[0].c()`."""
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Starred | ast.Call):
        node = node.func if isinstance(node, ast.Call) else node.value
    return node.id if isinstance(node, ast.Name) else ""
