"""Laying out a MATLAB program with its stand-ins, and running it in Octave."""

import os
import re
import shutil
from contextlib import suppress
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from threading import Event

from islab.grading.assignment.routines import PROGRAMS, ROUTINES
from islab.grading.collect.solutions import Files, Solution, find_solutions, function_file, lay_out
from islab.grading.execute.sandbox import Sandbox
from islab.grading.programs.finding import find_programs
from islab.grading.programs.matlab.commands import COMMANDS
from islab.grading.programs.matlab.desktop import Desktop
from islab.grading.programs.matlab.sources import fitted, inputs, split
from islab.grading.programs.run import Run
from islab.grading.programs.shelf import is_data
from islab.octave.runner import octave_command
from islab.octave.session import Failure, Request, Session

_STAND_IN = (
    "function varargout = {0}(varargin)\n  varargout = {1}('{0}', nargout, varargin);\nend\n"
)


# Octave has no dates. A program wants them for an axis, so a number of years serves for one.
_YEAR = {"years": 1, "calyears": 1, "calquarters": 4, "calmonths": 12, "calweeks": 365.25 / 7}
_YEAR |= {"days": 365.25, "caldays": 365.25, "hours": 365.25 * 24}
_DURATION = "function years = {0}(n)\n  years = n / {1};\nend\n"


def run_matlab(files: Files, path: PurePosixPath, run: Run, sandbox: Sandbox, stop: Event) -> bool:
    """Fill in the record of `run`. False if it is to be prepared, and no earlier lab is there."""
    names = [name for name, each in PROGRAMS.items() if each.tests is run.routine]
    before = list(PROGRAMS)[: list(PROGRAMS).index(names[0])] * run.prepared
    earlier = [p for name in before for p in find_programs(files, name)[:1] if p.suffix == ".m"]
    if run.prepared and not earlier:
        return False
    with TemporaryDirectory(prefix="islab-", ignore_cleanup_errors=True) as scratch:
        root = Path(scratch).resolve()
        folders = lay_out(files, Solution(path, (), (), False), root / "work")
        written = _sources(files, [*earlier, path], run.stand_in)
        for name, source in written.items():
            with suppress(OSError):
                (root / "work" / name).write_text(source, encoding="utf-8", newline="")
        run.shelf.lay_out(folders[0])
        folders.insert(1, _stand_ins(root / "islab"))
        desktop = Desktop(run, files, path, written)

        def prepare(home: Path) -> list[str]:
            return sandbox.confine(octave_command(home, folders), home, root)

        with Session(prepare, sandbox.timeout, stop=stop) as session:
            for n, program in enumerate([*earlier, path]):
                desktop.begin()
                given = run.keyboard.arguments(inputs(files[program].decode()))
                command = f"islab_main{n}" + f"({', '.join(map(str, given))})" * bool(given)
                request = Request("islab_program", (f"{command};",), 1)
                failure = run.converse(session, request, desktop.answer)
                if desktop.halted and program != path:
                    session.close()  # it is still waiting for an answer
        if failure:
            message = re.sub(r"^islab_program.m:\d+: ", "", failure.message)
            message = message.replace(f"islab_main{n}.m", path.name)
            desktop.end(Failure(failure.kind, message.replace(f"{root}{os.sep}work{os.sep}", "")))
        else:
            desktop.end(None)
    return True


def _sources(
    files: Files, programs: list[PurePosixPath], stand_in: bool
) -> dict[PurePosixPath, str]:
    """Every .m file as it will run. Each routine's name goes to a stand-in that records it."""
    home = programs[-1].parent
    texts = {path: data.decode() for path, data in files.items() if path.suffix == ".m"}
    written = {p: text if is_data(p) else fitted(text, p.name) for p, text in texts.items()}
    for name, routine in ROUTINES.items():
        found = [each.path for each in find_solutions(files, routine) if each.matlab]
        if own := min(found, key=lambda path: path.parent != home, default=None):
            source = function_file(files, own, name).decode()
            written[own.with_name(f"islab_own_{name}.m")] = fitted(source, own.name)
    others = [p for name in PROGRAMS for p in find_programs(files, name) if p.suffix == ".m"]
    for path in [*others, *programs]:  # the last one's functions win, where names agree
        written[path], functions = split(fitted(texts[path], path.name))
        for name, source in functions.items():
            own_name = f"islab_own_{name}" if name in ROUTINES else name
            if name not in ROUTINES or path in programs:
                written[home / f"{own_name}.m"] = source
    for n, path in enumerate(programs):  # a file's own name may be no MATLAB name
        written[home / f"islab_main{n}.m"] = written[path]
    for name in ROUTINES:
        for path in [home / f"{name}.m", *(each for each in written if each.stem == name)]:
            written[path] = _STAND_IN.format(name, "islab_routine")
    return {p: text for p, text in written.items() if not (stand_in and "islab_own_" in p.name)}


def _stand_ins(folder: Path) -> Path:
    shutil.copytree(Path(__file__).with_name("m"), folder)
    for name in COMMANDS:
        (folder / f"{name}.m").write_text(_STAND_IN.format(name, "islab_draw"), encoding="utf-8")
    for name, count in _YEAR.items():
        (folder / f"{name}.m").write_text(_DURATION.format(name, count), encoding="utf-8")
    return folder
