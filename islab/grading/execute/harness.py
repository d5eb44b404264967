"""Answers islab's requests with a student's Python function, in a process of its own.

Run as `harness.py FILE OUTPUT_NAMES FOLDER...`, beside copies of relevance.py and
octave/wire.py; octave/session.py describes the exchange. islab itself cannot be imported here.
"""

import __future__

import ast
import builtins
import dis
import inspect
import io
import os
import random
import re
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from copy import copy
from functools import cache
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import FileFinder, ModuleSpec, SourceFileLoader
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any, NoReturn

import numpy as np

skipped: list[BaseException] = []  # what the top level of the student's files raised
unset: dict[str, BaseException] = {}  # the names that were left undefined by that


class WaitsForKeyboard(BaseException):
    """Not an Exception, lest a loop that asks again catch it."""


class CallsIslab(Exception):
    pass


class Lenient(SourceFileLoader):
    """Runs a file's top level statement by statement, going on after one that fails."""

    def exec_module(self, module: ModuleType) -> None:
        relevance = import_module("islab_relevance")
        for statement in one_by_one(relevance.excused(parse(Path(self.path))).body):
            if isinstance(statement, ast.While) and "input(" in ast.unparse(statement):
                continue  # with a bare except, it would ask for ever
            try:
                tree, flags = ast.Module([statement], []), __future__.annotations.compiler_flag
                exec(compile(tree, self.path, "exec", flags), vars(module))
            except BaseException as error:
                skipped.append(error)
                unset.update(dict.fromkeys(relevance.defined(statement), first_cause(error)))


def one_by_one(statements: list[ast.stmt]) -> Iterator[ast.stmt]:
    """With an import for each name, so that one that is missing does not take the others along."""
    for statement in statements:
        if isinstance(statement, ast.Import | ast.ImportFrom):
            for name in statement.names:
                single = copy(statement)
                single.names = [name]
                yield single
        else:
            yield statement


def parse(path: Path) -> ast.Module:
    """The file without the top-level blocks that have syntax errors."""
    lines = path.read_text(encoding="utf-8").split("\n")
    while True:
        try:
            return ast.parse("\n".join(lines), path.name)
        except SyntaxError as error:
            skipped.append(error)
            starts = [n for n, line in enumerate(lines) if re.match(r"[^\s#)\]}]", line)]
            first = max([0, *(n for n in starts if n < (error.lineno or 0))])
            last = min([len(lines), *(n for n in starts if n > first)])
            if not any(lines[first:last]):
                return ast.Module([], [])
            lines[first:last] = [""] * (last - first)


class Excuse:
    """Passes over an error, or a question, but not a lack of memory."""

    def __enter__(self) -> None:
        pass

    def __exit__(self, _: object, error: BaseException | None, __: object) -> bool:
        if isinstance(error, MemoryError):
            return False
        return isinstance(error, Exception | WaitsForKeyboard)


class HiddenBar:
    """Stands for a progress bar of tqdm, and shows nothing."""

    def __init__(self, iterable: Iterable[Any] = (), *_: object, **__: object) -> None:
        self.iterable = iterable

    def __iter__(self) -> Iterator[Any]:
        return iter(self.iterable)

    def __enter__(self) -> "HiddenBar":
        return self

    def __exit__(self, *_: object) -> None:
        pass


def supply_spares() -> None:
    """Stand in for the libraries that cannot change a result, if they are not installed."""

    def uncompiled(function: object = None, *_: object, **__: object) -> object:
        return function if callable(function) else uncompiled

    bars = {"tqdm": HiddenBar, "trange": lambda *limits, **_: HiddenBar(range(*limits))}
    spares: dict[str, Mapping[str, object]] = {
        "tqdm tqdm.auto tqdm.notebook": bars,
        "numba": {"jit": uncompiled, "njit": uncompiled, "prange": range},
    }
    for names, contents in spares.items():
        if not find_spec(names.split()[0]):
            for name in names.split():
                sys.modules[name] = ModuleType(name)
                vars(sys.modules[name]).update(contents)


class NoIslab(ModuleType):
    """Stands for islab and all that is in it: harmless to import, useless to call."""

    __path__: list[str] = []  # noqa: RUF012

    def __getattr__(self, name: str) -> "NoIslab":
        if name.startswith("__"):
            raise AttributeError(name)
        return NoIslab(name)

    def __call__(self, *args: object, **options: object) -> NoReturn:
        raise CallsIslab(self.__name__)


class NoIslabImporter(Loader):
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name.split(".")[0] == "islab" else None

    def create_module(self, spec: ModuleSpec) -> NoIslab:
        return NoIslab(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        pass


def refuse_input(*_: object, **__: object) -> NoReturn:
    raise WaitsForKeyboard("It waits for the keyboard.")


def press_enter(*_: object) -> str:
    """An `input` whose answer is thrown away is only a pause."""
    caller = inspect.stack(0)[1].frame
    following = (i for i in dis.get_instructions(caller.f_code) if i.offset > caller.f_lasti)
    if next(following).opname != "POP_TOP":
        refuse_input()
    return ""


def without_one(stochastic: Callable[..., Any], *args: Any, **options: Any) -> tuple[Any, ...]:
    """See source/leading_one.py."""
    e, lambda2, yAR, theta_AR, *more = stochastic(*args, **options)
    return e, lambda2, yAR, np.ravel(theta_AR)[1:], *more


def enter(path: Path, folders: list[str]) -> None:
    """Make the process the student's: their folders on the path, no keyboard, and no islab."""
    sys.stdin = io.StringIO()
    vars(builtins).update(input=press_enter, breakpoint=refuse_input, exit=sys.exit, quit=sys.exit)
    vars(builtins).update(islab_without_one=without_one, islab_excuse=Excuse())
    sys.meta_path.insert(0, NoIslabImporter())
    sys.argv = [path.name]
    sys.path = [folders[0], *sys.path, *folders[1:]]
    sys.path_importer_cache.update({f: FileFinder(f, (Lenient, [".py"])) for f in folders})
    supply_spares()
    os.chdir(path.parent)


def load(path: Path, folders: list[str]) -> ModuleType:
    """Import the file as part of a package, so that `from . import` works too."""
    package = sys.modules["submission"] = ModuleType("submission")
    package.__path__ = folders[:1]
    module = sys.modules["submission.solution"] = ModuleType("submission.solution")
    module.__file__, module.__package__ = str(path), "submission"
    Lenient(module.__name__, str(path)).exec_module(module)
    return module


def preload(path: Path) -> None:
    """Import the slow libraries before the clock starts."""
    source = path.read_text(encoding="utf-8")
    for name in re.findall(r"(?:from|import) +((?:scipy|matplotlib|pandas)[\w.]*)", source):
        with suppress(Exception):
            import_module(name)
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        idle = ["pause", "savefig", "tight_layout", "waitforbuttonpress"]
        for drawer in (pyplot, pyplot.Figure):
            for name in idle:
                setattr(drawer, name, lambda *_, **__: None)


def call(module: ModuleType, routine: str, args: list[Any], names: list[str]) -> list[Any]:
    functions: dict[str, Callable[..., object]] = {
        name.lower(): value for name, value in sorted(vars(module).items()) if callable(value)
    }
    if routine.lower() not in functions:
        raise NameError(f"There is no function {routine}.")
    random.seed(0)
    np.random.seed(0)  # noqa: NPY002
    result = functions[routine.lower()](*map(as_written, args))
    if all(hasattr(result, name) for name in names[:2]) and not isinstance(result, tuple):
        result = [getattr(result, name, None) for name in names]  # such as a dataclass
    if isinstance(result, Mapping):
        result = [result.get(name) for name in names]
    return [numeric(value) for value in (result if isinstance(result, tuple | list) else [result])]


def as_written(value: Any) -> Any:
    """Everything travels as doubles, but a degree or an order must be an int."""
    if isinstance(value, np.ndarray):
        return value.copy()  # the next candidate of a repair gets the same input
    return int(value) if isinstance(value, float) and value.is_integer() else value


def numeric(value: Any) -> Any:
    """A real matrix, or None for anything else. A ragged list becomes one row each."""
    with suppress(Exception):
        if isinstance(value, list | tuple) and value and np.ndim(value[-1]):
            width = max(map(np.size, value))
            value = [np.pad(np.ravel(row), (0, width - np.size(row))) for row in value]
        array = np.atleast_2d(np.real_if_close(value, 1e6))
        if array.dtype.kind in "biuf" and array.ndim == 2:
            return array
    return None


def explain(error: BaseException, folders: list[str]) -> list[str]:
    """The failure's kind, and its message at the innermost line of the student's code."""
    error = first_cause(error)
    kinds = {SyntaxError: "syntax", MemoryError: "memory", SystemExit: "exit"}
    kinds |= {WaitsForKeyboard: "input", CallsIslab: "islab"}
    kind = next((kind for type_, kind in kinds.items() if isinstance(error, type_)), "error")
    if is_lacking(error, folders):
        kind = "toolbox"
    frames = traceback.extract_tb(error.__traceback__)
    own = [
        f"{Path(f.filename).name}:{f.lineno}: "
        for f in frames
        if f.filename.startswith(tuple(folders))
    ]
    return [kind, f"{own[-1] if own else ''}{type(error).__name__}: {error}"]


def first_cause(error: BaseException) -> BaseException:
    """A name may be missing only because an import failed, or a block could not be read."""
    if not isinstance(error, NameError | AttributeError):
        return error
    lost = unset.get(error.name or "")
    if isinstance(lost, ImportError):
        return lost
    return next((each for each in skipped if isinstance(each, SyntaxError)), error)


def is_lacking(error: BaseException, folders: list[str]) -> bool:
    """Whether a library is missing, or a part of one that another version of it may have."""
    if isinstance(error, ImportError):
        return not (error.path or "").startswith(tuple(folders))
    if isinstance(error, AttributeError) and isinstance(error.obj, ModuleType):
        return not (getattr(error.obj, "__file__", None) or "").startswith(tuple(folders))
    last = traceback.extract_tb(error.__traceback__)[-1]
    if isinstance(error, OSError):  # the sandbox has no room for a pool of processes
        return "multiprocessing" in Path(last.filename).parts
    # NumPy refuses the names that it has dropped in this way.
    return (Path(last.filename).name, last.name) == ("__init__.py", "__getattr__")


def serve(path: Path, folders: list[str], answer: Callable[[list[Any]], list[Any]]) -> None:
    wire, home, bell = import_module("islab_wire"), Path.cwd(), sys.stdin.buffer
    preload(path)
    enter(path, folders)
    reply: list[Any] = []
    while True:
        with (home / "replies").open("ab") as replies:
            replies.write(wire.encode(reply))
        if not bell.read(1):
            return
        reply = answer(wire.decode((home / "request").read_bytes()))


def main(first: str, _: str, *folders: str) -> None:
    module = cache(lambda file: load(Path(file), list(folders)))

    def answer(request: list[Any]) -> list[Any]:
        routine, _, file, names, *args = request
        try:
            return ["", "", *call(module(file), routine, args, names.split())]
        except BaseException as error:
            return explain(error, list(folders))

    serve(Path(first), list(folders), answer)


if __name__ == "__main__":
    main(*sys.argv[1:])
