"""A solution in its own folder and process, ready to be called."""

import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

from islab.grading.assignment.routines import Routine
from islab.grading.collect.solutions import Files, Solution, function_file, lay_out
from islab.grading.execute.sandbox import Sandbox, libraries
from islab.grading.source.blame import attributed
from islab.octave import wire
from islab.octave.runner import octave_command
from islab.octave.session import Failure, Outputs, Request, Session

Call = Callable[[tuple[object, ...]], Outputs | Failure]
_HARNESS = Path(__file__).with_name("harness.py")


@contextmanager
def running(
    files: Files, solution: Solution, routine: Routine, sandbox: Sandbox, stop: Event
) -> Iterator[Call]:
    """Yield a function that calls the solution. Its folder and process are gone afterwards."""
    with TemporaryDirectory(prefix="islab-", ignore_cleanup_errors=True) as scratch:
        root, name = Path(scratch).resolve(), routine.name
        if solution.matlab and solution.path.stem.lower() == name.lower():
            name = solution.path.stem  # where names ignore case, there is no room for an alias
        elif solution.matlab:
            source = function_file(files, solution.path, name)
            files = {**files, solution.path.with_stem(name): source}
        folders = lay_out(files, solution, root)

        def prepare(home: Path) -> list[str]:
            if solution.matlab:
                return sandbox.confine(octave_command(home, folders), home, root)
            arguments = [root / solution.path, " ".join(routine.outputs), *folders]
            return sandbox.confine(
                [*python_command(home, _HARNESS), *map(str, arguments)], home, root
            )

        def call(
            args: tuple[object, ...], nargout: int = len(routine.outputs)
        ) -> Outputs | Failure:
            reply = session.call(Request(name, args, nargout))
            if not isinstance(reply, Failure):
                return reply + [None] * (len(routine.outputs) - nargout)
            # Octave returns nothing if one output is unset, but those before it deserve credit.
            unset = re.search(r"'(\w+)' undefined", reply.message)
            if unset and unset[1] in solution.outputs[1:nargout]:
                fewer = call(args, solution.outputs.index(unset[1], 1))
                if not isinstance(fewer, Failure):
                    return fewer
            if solution.matlab:
                reply = attributed(reply, files, solution.path)
            return Failure(reply.kind, reply.message.replace(f"{root}{os.sep}", "")[:600])

        variables = {} if solution.matlab else python_variables()
        with Session(prepare, sandbox.timeout, variables, stop) as session:
            yield call


def python_command(home: Path, script: Path) -> list[str]:
    """Put `script` in `home`, beside what it can import as islab_harness and islab_wire."""
    shutil.copyfile(_HARNESS, home / "islab_harness.py")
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
