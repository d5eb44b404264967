"""A solution in its own folder and process, ready to be called."""

import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from threading import Event

from islab.grading.assignment.routines import Routine
from islab.grading.collect.solutions import Files, Solution, function_file, is_script, lay_out
from islab.grading.execute.sandbox import Sandbox, libraries
from islab.grading.source.blame import attributed
from islab.octave import wire
from islab.octave.runner import octave_command
from islab.octave.session import Failure, Outputs, Request, Session

Call = Callable[[tuple[object, ...]], Outputs | Failure]
_HARNESS = Path(__file__).with_name("harness.py")


@contextmanager
def opened(
    files: Files,
    solution: Solution,
    routine: Routine,
    sandbox: Sandbox,
    stop: Event,
    harness: Sequence[Path] = (),
) -> Iterator[tuple[Session, Path]]:
    """Yield the solution's process and its folder, which are gone afterwards.

    `harness` has more functions for Octave, or the script to run in the place of Python's.
    """
    with TemporaryDirectory(prefix="islab-", ignore_cleanup_errors=True) as scratch:
        root = Path(scratch).resolve()
        _, path, source = entry_point(files, solution, routine)
        folders = lay_out({**files, path: source}, solution, root)

        def prepare(home: Path) -> list[str]:
            if solution.matlab:
                command = octave_command(home, folders)
                for function in harness:
                    shutil.copy(function, home / "harness")
            else:
                arguments = [root / path, " ".join(routine.outputs), *folders]
                command = [*python_command(home, *harness or [_HARNESS]), *map(str, arguments)]
            return sandbox.confine(command, home, root)

        variables = {} if solution.matlab else python_variables()
        with Session(prepare, sandbox.timeout, variables, stop) as session:
            yield session, root


def entry_point(
    files: Files, solution: Solution, routine: Routine
) -> tuple[str, PurePosixPath, bytes]:
    """The name to call, and the path and the source of the file that answers to it."""
    name, path = routine.name, solution.path
    if not solution.matlab:
        return name, path, files[path]
    if path.stem.lower() == name.lower():  # where names ignore case, there is no room for an alias
        return (
            path.stem,
            path,
            function_file(files, path, name) if is_script(path, files[path]) else files[path],
        )
    return name, path.with_stem(name), function_file(files, path, name)


@contextmanager
def running(
    files: Files, solution: Solution, routine: Routine, sandbox: Sandbox, stop: Event
) -> Iterator[Call]:
    """Yield a function that calls the solution."""
    with opened(files, solution, routine, sandbox, stop) as (session, root):
        yield _caller(session, root, files, solution, routine)


class Processes:
    """For one student's routines in turn. The last one's process is kept until the next starts."""

    def __init__(self, sandbox: Sandbox, stop: Event) -> None:
        self._sandbox, self._stop, self._stack = sandbox, stop, ExitStack()
        self._kept: tuple[object, Session, Path] | None = None

    def fresh(self, files: Files, solution: Solution, routine: Routine) -> Call:
        self.close()
        opening = opened(files, solution, routine, self._sandbox, self._stop)
        session, root = self._stack.enter_context(opening)
        self._kept = _setting(files, solution, routine), session, root
        return _caller(session, root, files, solution, routine)

    def used(self, files: Files, solution: Solution, routine: Routine) -> Call | None:
        """In the process that is kept, if that has the same files and search path."""
        if self._kept and self._kept[0] == _setting(files, solution, routine):
            return _caller(*self._kept[1:], files, solution, routine)
        return None

    def close(self) -> None:
        self._kept = None
        self._stack.close()


def _setting(files: Files, solution: Solution, routine: Routine) -> object:
    _, path, source = entry_point(files, solution, routine)
    return {**files, path: source}, path.parent, path.suffix


def _caller(
    session: Session, root: Path, files: Files, solution: Solution, routine: Routine
) -> Call:
    name, path, source = entry_point(files, solution, routine)
    # Octave finds a function by its name. Python is told its file, and the names of its outputs.
    where = () if solution.matlab else (str(root / path), " ".join(routine.outputs))

    def call(args: tuple[object, ...], nargout: int = len(routine.outputs)) -> Outputs | Failure:
        reply = session.call(Request(name, (*where, *args), nargout))
        if not isinstance(reply, Failure):
            return reply + [None] * (len(routine.outputs) - nargout)
        # Octave returns nothing if one output is unset, but those before it deserve credit.
        unset = re.search(r"'(\w+)' undefined", reply.message)
        if unset and unset[1] in solution.outputs[1:nargout]:
            fewer = call(args, solution.outputs.index(unset[1], 1))
            if not isinstance(fewer, Failure):
                return fewer
        if solution.matlab:
            reply = attributed(reply, {**files, path: source}, solution.path)
        return Failure(reply.kind, reply.message.replace(f"{root}{os.sep}", "")[:600])

    return call


def python_command(home: Path, script: Path) -> list[str]:
    """Put `script` in `home`, beside the islab_* modules that it can import."""
    shutil.copyfile(_HARNESS, home / "islab_harness.py")
    shutil.copyfile(_HARNESS.with_name("relevance.py"), home / "islab_relevance.py")
    shutil.copyfile(script, home / "islab_main.py")
    shutil.copyfile(wire.__file__, home / "islab_wire.py")
    for fonts in _font_lists():  # or matplotlib would scan the fonts in every process
        shutil.copyfile(fonts, home / fonts.name)
    # -S leaves out the .pth files, through which an editable islab would be found.
    return [sys.executable, "-S", "-B", "-X", "utf8", str(home / "islab_main.py")]


def python_variables() -> dict[str, str]:
    return {
        "PYTHONPATH": os.pathsep.join(map(str, libraries())),
        "PYTHONHASHSEED": "0",
        "MPLBACKEND": "agg",
        "MPLCONFIGDIR": ".",
    }


@cache
def _font_lists() -> list[Path]:
    import matplotlib

    return list(Path(matplotlib.get_cachedir()).glob("fontlist-*.json"))
