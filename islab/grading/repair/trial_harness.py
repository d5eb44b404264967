"""Runs versions of a student's Python function, in a process of its own.

It is run as execute/harness.py is, and trials.py describes the exchange. Each version gets fresh
modules, so that none inherits another's state.
"""

import __future__

import ast
import re
import sys
import traceback
import warnings
from collections.abc import Iterable, Iterator
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import numpy as np

_MOST_ELEMENTS = 5000
# Only where there may be drawing, files or questions is it worth finding what to leave out.
_SHOWING = re.compile(r"plt\.|plot|input\(|open\(|save|\.to_")
_DEFINING = ast.Import | ast.ImportFrom | ast.FunctionDef | ast.ClassDef | ast.Try

sources: dict[str, str] = {}  # by the files' paths
steps_taken, steps_allowed = 0, 0


class OutOfSteps(BaseException):
    """Not an Exception, lest the loop catch it."""


def step() -> bool:
    global steps_taken
    steps_taken += 1
    if steps_taken > steps_allowed:
        raise OutOfSteps
    return True


def counted(values: Iterable[Any]) -> Iterator[Any]:
    return (value for value in values if step())


def _call(name: str, *arguments: ast.expr, at: ast.expr) -> ast.expr:
    function = ast.copy_location(ast.Name(name, ast.Load()), at)
    return ast.copy_location(ast.Call(function, list(arguments), []), at)


@lru_cache(maxsize=256)
def compiled(path: str, source: str) -> list[CodeType]:
    """The top-level statements that the file's functions need, with their loops counted."""
    tree, lines = ast.parse(source, path), source.split("\n")
    texts = {node: "\n".join(lines[node.lineno - 1 : node.end_lineno]) for node in tree.body}
    codes = {
        node: _statement(path, node, text)
        for node, text in texts.items()
        if isinstance(node, _DEFINING | ast.Assign | ast.AnnAssign)
    }
    wanted = {name for code in codes.values() for name in _globals_within(code)}
    return [
        code
        for node, code in codes.items()
        if isinstance(node, _DEFINING) or "(" not in texts[node] or wanted & {*code.co_names}
    ]


_statements: dict[tuple[str, int, int, str], CodeType] = {}


def _statement(path: str, node: ast.stmt, text: str) -> CodeType:
    """An edit changes one function of a file, and the others need not be compiled again."""
    key = path, node.lineno, node.col_offset, text
    if key not in _statements:
        if _SHOWING.search(text):
            import_module("islab_relevance").replace_unneeded(node, lambda _: ast.Pass())
        for each in list(ast.walk(node)):
            if isinstance(each, ast.For | ast.comprehension):
                each.iter = _call("islab_counted", each.iter, at=each.iter)
            elif isinstance(each, ast.While):
                both = ast.BoolOp(ast.And(), [_call("islab_step", at=each.test), each.test])
                each.test = ast.copy_location(both, each.test)
        flags = __future__.annotations.compiler_flag
        _statements[key] = compile(ast.Module([node], []), path, "exec", flags)
    return _statements[key]


def _globals_within(code: CodeType) -> Iterator[str]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from (*inner.co_names, *_globals_within(inner))


def run_module(loader: Any, module: ModuleType) -> None:
    vars(module).update(islab_counted=counted, islab_step=step, print=lambda *_, **__: None)
    for code in compiled(loader.path, sources.get(loader.path, "")):
        try:
            exec(code, vars(module))
        except SyntaxError:  # in a file that it imports
            raise
        except Exception:
            continue


def tried(harness: Any, routine: str, given: list[Any], wanted: int, places: list[str]) -> Any:
    file, names, *folders = arguments
    for name in [n for n, m in sys.modules.items() if vars(m).get("__file__") in sources]:
        del sys.modules[name]
    try:
        module = harness.load(Path(file), folders)
        values = harness.call(module, routine, given, names.split())
    except BaseException as error:
        frames = [
            (f.f_code.co_filename, line) for f, line in traceback.walk_tb(error.__traceback__)
        ]
        if isinstance(error, SyntaxError):
            frames.append((error.filename or "", error.lineno or -1))
        own = [(line, 1 + places.index(path)) for path, line in frames if path in places]
        return own[-1] if own else (-1, 0)
    result: list[Any] = [(0, 0)]
    for value in [*values, *[None] * wanted][:wanted]:
        if value is None or value.size >= _MOST_ELEMENTS:
            value = np.empty((0, 0))
        result += [value.shape, value.ravel(order="F")]
    return np.concatenate(result)


def answer(harness: Any, request: list[Any]) -> list[Any]:
    global steps_taken, steps_allowed
    _, _, wanted, routine, steps_allowed, listed, count, *rest = request
    places, given, changes = listed.split("\n"), rest[: int(count)], rest[int(count) :]
    reply: list[Any] = []
    for number, text in zip(changes[::2], changes[1::2], strict=True):
        if number:
            sources[places[int(number) - 1]] = text
        else:
            steps_taken = 0
            result = tried(harness, routine, given, int(wanted), places)
            reply += [[steps_taken], result]
    return ["", "", np.concatenate(reply)]


if __name__ == "__main__":
    arguments = sys.argv[1:]
    ordinary: Any = import_module("islab_harness")
    ordinary.Lenient.exec_module = run_module
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(300)
    ordinary.serve(Path(arguments[0]), arguments[2:], lambda request: answer(ordinary, request))
