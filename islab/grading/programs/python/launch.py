"""Running a Python program, and answering its questions."""

import json
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from threading import Event
from typing import Any

import numpy as np

from islab._errors import IslabError
from islab.grading.collect.solutions import Files, Solution, lay_out
from islab.grading.execute.running import python_command, python_variables
from islab.grading.execute.sandbox import Sandbox
from islab.grading.programs.drawing import drawing_from
from islab.grading.programs.run import Halt, Invocation, Run
from islab.models.inputs import Vector
from islab.octave.session import Failure, Request, Session

_FIELDS = ["y", "t", "label", "unit", "yunit", "ntime", "Ts", "dates", "name", "variable", "axis"]
_SCALARS = {"P": int, "P0": int, "lambda2": float, "PQ": float}


def run_python(files: Files, path: PurePosixPath, run: Run, sandbox: Sandbox, stop: Event) -> bool:
    """Fill in the record of `run`. False if it is to be prepared, and reads no command line."""
    if run.prepared and not re.search(rb"argv|argparse|typer|click", files[path]):
        return False
    with TemporaryDirectory(prefix="islab-", ignore_cleanup_errors=True) as scratch:
        root = Path(scratch).resolve()
        folders = lay_out(files, Solution(path, (), (), False), root)
        run.shelf.lay_out(folders[0])

        def prepare(home: Path) -> list[str]:
            shutil.copyfile(Path(__file__).with_name("figures.py"), home / "islab_figures.py")
            command = python_command(home, Path(__file__).with_name("harness.py"))
            return sandbox.confine([*command, *map(str, [root / path, *folders])], home, root)

        given = run.keyboard.arguments(("nts",)) if run.prepared else []
        request = Request("", (int(run.stand_in), *map(str, given)), 1)
        with Session(prepare, sandbox.timeout, python_variables(), stop) as session:
            failure = run.converse(session, request, _Terminal(run, f"{root}{os.sep}").answer)
        if failure:
            run.failed(failure)
    return True


@dataclass
class _Terminal:
    """Each question that the harness can put is a method here."""

    run: Run
    root: str

    def answer(self, question: str, *args: Any) -> str:
        methods: dict[str, Any] = {"typed": self._typed, "used": self._used, "end": self._end}
        methods |= {"stand_in": self._stand_in, "borrowed": self._borrowed, "future": self._future}
        methods |= {"load_series": self._series, "read_variables": self._variables}
        return json.dumps(methods[question](*args), default=_plain)

    def _typed(self, prompt: str, lines: list[str], drawn: bool, above: str) -> str | None:
        return self.run.keyboard.answer(prompt, lines, drawn and bool(self.run.own_uses()), above)

    def _used(self, name: str, inputs: list[Any], outputs: list[Any]) -> None:
        self.run.uses.append(Invocation(name, _vectors(inputs), _vectors(outputs), False))

    def _stand_in(self, name: str, inputs: list[Any]) -> dict[str, object]:
        outputs = self.run.stood_in(name, _vectors(inputs), ())
        return {key: _SCALARS[key](x[0]) if key in _SCALARS else x for key, x in outputs.items()}

    def _borrowed(self, name: str) -> None:
        self.run.borrowed.append(str(name)[:60])

    def _series(self, source: str) -> dict[str, object] | None:
        name = self.run.shelf.find(source)
        if not name or not (series := self.run.shelf.series(name)):
            return None
        return {"path": name, "notes": [], **{key: getattr(series, key) for key in _FIELDS}}

    def _future(self, name: str, K: int) -> object:
        series = self.run.shelf.series(name)
        try:
            return series and series.future(min(K, 1000))
        except IslabError:
            return []

    def _variables(self, source: str) -> dict[str, object] | None:
        name = self.run.shelf.find(source)
        return self.run.shelf.variables(name) if name else None

    def _end(self, drawings: list[Any], kind: str, message: str) -> None:
        self.run.drawings = [drawing_from(each) for each in drawings]
        if kind:
            self.run.failed(Failure(kind, message.replace(self.root, "")))
        raise Halt


def _vectors(values: list[Any]) -> list[Vector]:
    return [np.array(each, dtype=float).ravel() for each in values]


def _plain(array: np.ndarray) -> object:
    return array.astype(str).tolist() if array.dtype.kind == "M" else array.tolist()
