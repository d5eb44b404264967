"""What MATLAB's desktop is to a program: its screen and its keyboard, and where errors show."""

import re
from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any

import numpy as np

from islab.grading.assignment.routines import ROUTINES
from islab.grading.collect.solutions import Files, find_solutions
from islab.grading.programs.matlab.commands import COMMANDS
from islab.grading.programs.matlab.picture import drawings
from islab.grading.programs.matlab.scene import Invalid, Scene
from islab.grading.programs.matlab.values import Arguments, as_text, decoded, literal
from islab.grading.programs.prompts import Keyboard
from islab.grading.programs.run import Halt, Invocation, Run
from islab.grading.source.blame import attributed
from islab.language import tr
from islab.models.inputs import Vector
from islab.octave.session import Failure

# These statements print, save or set the look: skipping one changes nothing that is marked.
_HARMLESS = re.compile(
    r"(disp\w*|fprintf|warning|format|save|mkdir|cd|addpath|pkg"
    r"|\w*write\w*|rng|clearvars|fclose)\b(?! *=)"
    r"|\w+ *= *(\w+2)?table$"
)
# The errors that MATLAB is sure to raise too, when nothing of ours has led to them.
_PLAIN = re.compile(
    r"out of bound|index \(|nonconformant|dimensions? mismatch|must be .*integers|' undefined"
    r"|called with too many"
)
_MOST_STUMBLES = 40


class Desktop:
    """Each question that islab_ask can put is a method here, which returns a list of answers."""

    def __init__(
        self, run: Run, files: Files, path: PurePosixPath, written: Mapping[PurePosixPath, str]
    ) -> None:
        self._run, self._files, self._path, self._written = run, files, path, written
        self._scene, self._stumbles, self.halted = Scene(), 0, False
        self._invalid: str | None = None  # the last error of ours that MATLAB would raise too

    def begin(self) -> None:
        """Of an earlier lab, only the series that it was given and its results are kept."""
        run, self._stumbles, self.halted = self._run, 0, False
        self._scene = Scene()
        run.keyboard = Keyboard(run.keyboard.sta, run.keyboard.series)
        run.error, run.doubts, run.guesses = "", [], []

    def end(self, failure: Failure | None) -> None:
        if failure:
            judged = attributed(failure, self._files, self._path)
            # Any other error has escaped the guards, so it may be that of a guard or a stand-in.
            is_meant = bool(re.search(rb"^error\(", self._files[self._path], re.MULTILINE))
            is_known = judged.kind != "error" or is_meant or "parse error" in judged.message
            self._run.failed(judged if is_known else Failure("dialect", judged.message))
        try:
            self._run.drawings = drawings(self._scene)
        except (AttributeError, LookupError, TypeError, ValueError) as error:
            self._run.doubts.append(tr("The recorder lost track of it: {x}", x=repr(error)))

    def answer(self, *told: Any) -> str:
        question, *args = decoded(list(told))
        methods: dict[str, Any] = {"draw": self._draw, "typed": self._typed, "used": self._used}
        methods |= {"stand_in": self._stand_in, "stumble": self._stumble}
        methods |= {"caught": self._caught, "passable": self._passable}
        try:
            return f"{{{', '.join(map(literal, methods[question](*args)))}}}"
        except Halt:
            self.halted = True
            raise
        except _Refused as refusal:
            return f"error('islab:recorder', '%s', {literal(str(refusal))})"

    def _draw(
        self, name: str, wanted: np.ndarray, by_other: np.ndarray, args: Arguments
    ) -> Arguments:
        self._scene.in_routine = bool(by_other.item())
        try:
            with np.errstate(all="ignore"):
                result = COMMANDS[name](self._scene, name, args)
        except Invalid as error:
            self._invalid = str(error)
            raise _Refused(error) from None
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
            raise _Refused(
                tr("The recorder cannot follow {name}: {x}", name=name, x=error)
            ) from None
        return [result] * min(int(wanted.item()), 10)

    def _typed(self, prompt: Any, places: Arguments) -> Arguments:
        self._scene.look()
        sources = [self._lines(file)[: int(line.item())] for file, line in places]
        # Of a line with several statements, the one that asks, without its guard.
        words = as_text(prompt).replace("\\n", "\n")
        statements = [source[-1].split("try, ") for source in sources if source]
        lines = [
            max(each[::-1], key=lambda s: ("input" in s, as_text(prompt) in s))
            for each in statements
        ]
        above = "".join(sources[0][-3:]) if sources else ""
        finished = bool(self._run.own_uses()) and any(
            drawing.panels for drawing in drawings(self._scene)
        )
        typed = self._run.keyboard.answer(words, lines, finished, above)
        if typed is None:
            raise Halt
        return [typed]

    def _lines(self, file: str) -> list[str]:
        name = re.split(r"[\\/]", file)[-1]
        return next((x for path, x in self._written.items() if path.name == name), "").split("\n")

    def _used(self, name: str, inputs: Arguments, outputs: Arguments) -> Arguments:
        self._run.uses.append(Invocation(name, _vectors(inputs), _vectors(outputs), False))
        return []

    def _stand_in(self, name: str, inputs: Arguments, wanted: np.ndarray) -> Arguments:
        own = [each for each in find_solutions(self._files, ROUTINES[name]) if each.matlab]
        outputs = self._run.stood_in(name, _vectors(inputs), own[0].outputs if own else ())
        if len(outputs) < max(wanted.item(), 1):
            raise _Refused(tr("islab's {name} cannot stand in for this call.", name=name))
        is_column = any(np.ndim(x) == 2 and len(x) > 1 for x in inputs[:1])
        return [x[:, None] if is_column else x[None, :] for x in outputs.values()]

    def _stumble(self, place: str, statement: str, message: str) -> Arguments:
        run, self._stumbles = self._run, self._stumbles + 1
        run.guesses += self._scene.unsure
        if message == self._invalid:
            run.failed(Failure("error", f"{place}: {message}"))
        elif not _HARMLESS.match(statement) or re.search(r"out of bound|index \(", message):
            kind = "error" if _PLAIN.search(message) else "dialect"
            failure = Failure("error", f"{place}: {message.splitlines()[0] if message else ''}")
            judged = attributed(failure, self._files, self._path)
            if "' undefined" in message and not run.uses:  # the course's files may define more
                kind = "dialect"
            run.failed(judged if kind == "error" else Failure(kind, judged.message))
        else:
            run.guesses.append(statement)
        if run.error or self._stumbles > _MOST_STUMBLES:
            raise Halt
        return []

    def _caught(self, message: str) -> Arguments:
        first = message.partition("\n")[0]
        self._run.doubts.append(tr("It caught an error, perhaps not its own: {x}", x=first[:200]))
        return []

    def _passable(self, statement: str) -> Arguments:
        """Whether a routine can go on after this statement has failed."""
        return [bool(_HARMLESS.match(statement)) or statement.strip() in COMMANDS]


class _Refused(Exception):
    """Becomes an error in Octave, at the statement that asked."""


def _vectors(values: Arguments) -> list[Vector]:
    """The fields of a lone struct count as so many values."""
    if len(values) == 1 and isinstance(values[0], list):
        values = values[0]
    return [x.real.ravel() if isinstance(x, np.ndarray) else np.empty(0) for x in values]
