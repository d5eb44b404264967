"""Runs a student's Python program in a process of its own, asking islab for what it needs.

Run as `harness.py FILE FOLDER...`, beside copies of figures.py and octave/wire.py. run.py describes
the exchange. islab itself cannot be imported here.
"""

import ast
import builtins
import dataclasses
import functools
import json
import linecache
import os
import sys
import time
import traceback
from collections import namedtuple
from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.machinery import FileFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any, NoReturn

import numpy as np

ROUTINES = ("trend", "seasonal", "stochastic", "ts_predict")
INPUTS = {"y": 0, "ysta": 0, "v": 0, "p": 1, "na": 1, "K": 1, "Pmax": 2, "Na": 3}  # their places
HOME, BELL = Path.cwd(), sys.stdin.buffer
state = SimpleNamespace(depth=0, stand_in=False, figures=[], cleared=[])


class Forbidden(Exception):
    pass


def exchange(reply: list[Any]) -> list[Any]:
    wire = import_module("islab_wire")
    with (HOME / "replies").open("ab") as replies:
        replies.write(wire.encode(reply))
    if not BELL.read(1):
        os._exit(0)
    return list(wire.decode((HOME / "request").read_bytes()))


def ask(*question: object) -> Any:
    text = json.dumps(question, default=lambda value: np.asarray(value, dtype=float).tolist())
    return json.loads(exchange(["", "", np.frombuffer(text.encode(), np.uint8)[None, :]])[2])


def finish(kind: str = "", message: str = "") -> NoReturn:
    """Hand the figures over. islab ends this process, so no `except` can keep it alive."""
    try:
        read = import_module("islab_figures").drawing if state.figures else None
        ask("end", state.cleared + [read(each) for each in state.figures if read], kind, message)
    except Exception as error:
        ask("end", [], "recorder", repr(error))
    os._exit(0)


def typed(prompt: object = "") -> str:
    frames = [frame for frame in traceback.extract_stack()[-3:-1] if frame.filename != __file__]
    lines = [linecache.getline(frame.filename, frame.lineno or 0) for frame in reversed(frames)]
    above = "".join(linecache.getlines(frames[-1].filename)[: frames[-1].lineno][-3:])
    drawn = bool(state.cleared) or any(figure.axes for figure in state.figures)
    answer = ask("typed", str(prompt), lines, drawn, above)
    if answer is None:
        finish()
    return str(answer)


def vectors(values: Any) -> list[list[float]]:
    """The numbers in each of a tuple's items, a dictionary's values or an object's fields."""
    if dataclasses.is_dataclass(values) or isinstance(values, SimpleNamespace):
        values = vars(values)
    if isinstance(values, Mapping):
        values = list(values.values())
    found = []
    for value in values if isinstance(values, tuple | list) else [values]:
        try:
            found.append([] if value is None else np.ravel(np.real(value)).astype(float).tolist())
        except (TypeError, ValueError):
            found.append([])
    return found


def recorded(name: str, own: Callable[..., Any] | None) -> Callable[..., Any]:
    """The routine, telling islab of its use. If it fails or is absent, islab's stands in."""

    def routine(*args: Any, **options: Any) -> Any:
        if state.depth and own:
            return own(*args, **options)
        if state.depth:
            raise Forbidden(name)
        keys = sorted(options, key=lambda key: INPUTS.get(key, 9))
        inputs = vectors((*args, *(options[key] for key in keys)))
        if own and not state.stand_in:
            state.depth += 1
            try:
                result = own(*args, **options)
                ask("used", name, inputs, vectors(result))
                return result
            except (Exception, SystemExit):
                pass
            finally:
                state.depth -= 1
        outputs = ask("stand_in", name, inputs)
        if not outputs:
            raise ModuleNotFoundError(f"islab's {name} cannot stand in for this call")
        values = [np.array(x) if isinstance(x, list) else x for x in outputs.values()]
        return namedtuple("Outputs", outputs)(*values)

    return functools.wraps(own)(routine) if own else routine


def compiled(path: str) -> Any:
    """The file, with `recorded` around each routine that it defines."""
    tree = ast.parse(Path(path).read_text(encoding="utf-8"), path)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and node.name.lower() in ROUTINES:
            wrap = ast.parse(f"islab_recorded({node.name.lower()!r})", mode="eval").body
            node.decorator_list.insert(0, ast.copy_location(wrap, node))
    return compile(tree, path, "exec")


class WatchingLoader(SourceFileLoader):
    """Imports a student's module. What a routine's module does at its top is the routine's."""

    def exec_module(self, module: ModuleType) -> None:
        source = Path(self.path).read_text(encoding="utf-8")
        inside = [name for name in ROUTINES if f"def {name}(" in source or name == module.__name__]
        state.depth += bool(inside)
        try:
            exec(compiled(self.path), vars(module))
        except (Exception, SystemExit):
            if not inside:
                raise
        finally:
            state.depth -= bool(inside)
        for name in inside:
            vars(module).setdefault(name, recorded(name, None))


class LoadedSeries(SimpleNamespace):
    def future(self, K: int) -> Any:
        return restored(ask("future", self.path, int(K)))


def restored(value: Any) -> Any:
    if not isinstance(value, list):
        return value
    return np.array(value, dtype="datetime64" if value and isinstance(value[0], str) else float)


def read(question: str, source: object, **_: object) -> dict[str, Any]:
    found = ask(question, str(source))
    if found is None:
        raise FileNotFoundError(f"There is no series {source}.")
    return {name: restored(value) for name, value in found.items()}


class Islab(ModuleType):
    """Stands for islab and all that is in it. Only its readers work."""

    __path__: list[str] = []  # noqa: RUF012
    __all__ = ("load_series", "read_variables")
    IslabError = FileNotFoundError

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if name == "load_series":
            return lambda source, **options: LoadedSeries(**read(name, source))
        return functools.partial(read, name) if name == "read_variables" else Islab(name)

    def __call__(self, *args: object, **options: object) -> Any:
        if not state.depth:
            ask("borrowed", f"islab.{self.__name__}")
        if state.depth or self.__name__ not in ROUTINES:
            raise Forbidden(f"islab.{self.__name__}")
        return recorded(self.__name__, None)(*args, **options)


def importing(real: Callable[..., Any], name: str, *args: Any, **options: Any) -> Any:
    """`import`, for which islab is its stand-in and a routine is never missing."""
    wanted = (args[2] if len(args) > 2 else options.get("fromlist")) or ()
    if name.split(".")[0] == "islab":
        return Islab("islab")
    routines = [each for each in (wanted or [name]) if each in ROUTINES]
    try:
        module = real(name, *args, **options)
    except ModuleNotFoundError as error:
        if error.name != name or not (routines or name in ROUTINES):
            raise
        module, routines = ModuleType(name), routines or [name]
    for routine in routines:
        if not hasattr(module, routine) and not hasattr(module, "__path__"):
            setattr(module, routine, recorded(routine, None))
    return module


def watch_figures() -> None:
    """Keep every figure, also one that is shown, closed or cleared; and never render any."""
    matplotlib, pyplot = import_module("matplotlib"), import_module("matplotlib.pyplot")
    figure, line = pyplot.Figure, import_module("matplotlib.lines").Line2D
    pyplot.switch_backend("agg")

    def after(owner: Any, name: str, then: Callable[[Any], object]) -> None:
        real = getattr(owner, name)

        @functools.wraps(real)
        def method(self: Any, *args: Any, **options: Any) -> None:
            real(self, *args, **options)
            then(self)

        setattr(owner, name, method)

    def clear(self: Any, *args: Any, real: Any = figure.clear, **options: Any) -> None:
        if self in state.figures and self.axes:
            state.cleared.append(import_module("islab_figures").drawing(self))
        real(self, *args, **options)

    def show(*_: object, block: bool | None = None) -> None:
        if block or (block is None and not matplotlib.is_interactive()):
            pyplot.close("all")  # as the user would, to go on

    def idle(*_: object, **__: object) -> None:
        pass

    after(figure, "__init__", state.figures.append)
    after(line, "__init__", lambda made: setattr(made, "islab_in_routine", bool(state.depth)))
    figure.clear = clear
    for name in ("savefig", "tight_layout", "show", "waitforbuttonpress", "ginput", "draw"):
        setattr(figure, name, idle)
    vars(pyplot).update(show=show, pause=idle, switch_backend=idle)
    vars(matplotlib).update(use=idle)


def explained(error: BaseException, folders: list[str]) -> tuple[str, str]:
    """The failure's kind, and its message at the innermost line of the student's code."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if frame.filename.startswith(tuple(folders))]
    place = f"{Path(own[-1].filename).name}:{own[-1].lineno}: " if own else ""
    # What is absent here may be on the student's computer, and a window has more than we give it.
    doubtful = isinstance(error, ImportError | OSError | MemoryError | SystemExit | EOFError)
    ours = any(
        word in str(error) for word in ("LoadedSeries", "Outputs", "Agg", "ManagerBase", "NoneType")
    )
    in_data = isinstance(error, KeyError) and str(error).strip("'").isidentifier()
    kind = "toolbox" if doubtful or ours or in_data else "error"
    return kind, f"{place}{type(error).__name__}: {error}"


def main(file: str, *folders: str) -> None:
    watch_figures()  # slow, so before the clock starts
    _, _, state.stand_in, *arguments = exchange([])
    sys.argv = [Path(file).name, *arguments]
    sys.path = [folders[0], *sys.path, *folders[1:]]
    sys.path_importer_cache.update({f: FileFinder(f, (WatchingLoader, [".py"])) for f in folders})
    sys.stdin = SimpleNamespace(readline=lambda: typed() + "\n", isatty=lambda: True)
    vars(time).update(sleep=lambda _: None)
    vars(builtins).update(
        input=typed,
        exit=sys.exit,
        quit=sys.exit,
        display=print,  # these two are in a script that was exported from a notebook
        get_ipython=lambda: import_module("unittest.mock").MagicMock(),
        islab_recorded=lambda name: functools.partial(recorded, name),
        __import__=functools.partial(importing, builtins.__import__),
    )
    os.chdir(folders[0])
    np.random.seed(0)  # noqa: NPY002
    program = sys.modules["__main__"] = ModuleType("__main__")
    program.__file__ = file
    try:
        exec(compiled(file), vars(program))
    except BaseException as error:
        if not (isinstance(error, SystemExit) and not error.code):
            finish(*explained(error, list(folders)))
    finish()


if __name__ == "__main__":
    _alive = sys.modules["__main__"]  # the program takes this name
    main(*sys.argv[1:])
