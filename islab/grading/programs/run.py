"""One run of a program: the questions that it puts to us, and the record that they leave.

A program runs inside one call of a `Session`. Whenever it needs something (a key, a handle, a
routine's stand-in), it replies with a question in JSON, and the next request holds the answer.
"""

import json
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from islab._errors import IslabError
from islab.grading.assignment.routines import ROUTINES, Routine
from islab.grading.programs.drawing import Drawing
from islab.grading.programs.prompts import Keyboard
from islab.grading.programs.shelf import Shelf, is_signal
from islab.language import tr
from islab.models.inputs import Vector
from islab.models.noise.stochastic import stochastic
from islab.models.prediction.predict import ts_predict
from islab.models.season.seasonal import seasonal
from islab.models.trend import trend
from islab.octave.session import Failure, Request, Session

_MODELS: Mapping[str, Callable[..., Any]] = {
    "trend": trend,
    "seasonal": seasonal,
    "stochastic": stochastic,
    "ts_predict": ts_predict,
}
_LONGEST, _LARGEST = 5000, 200  # the samples and the numbers that we compute with for a program
_MOST_BYTES = 64 * 2**20  # of all the questions of a run
_TIMEOUTS = 6  # by the clock, for a whole run


class Invocation(NamedTuple):
    """A call of a routine by the program. `stood_in` tells that islab's gave the outputs."""

    routine: str
    inputs: list[Vector]
    outputs: list[Vector]
    stood_in: bool

    def is_right(self) -> bool:
        pairs = zip(self.outputs, reference(self.routine, self.inputs).values(), strict=False)
        agree = [x.shape == y.shape and np.allclose(x, y) for x, y in pairs]
        return bool(agree) and all(agree)


class Halt(Exception):
    """Raised in the place of an answer, to stop the program there."""


@dataclass
class Run:
    """How to run a program, and then what it did."""

    routine: Routine
    shelf: Shelf
    keyboard: Keyboard
    stand_in: bool = False  # islab's routines take the place of the student's from the start
    prepared: bool = False  # MATLAB: the earlier labs go first. Python: nts is in sys.argv
    known: str = ""  # the file and line at which it failed by its own fault, without that help

    uses: list[Invocation] = field(default_factory=list)
    drawings: list[Drawing] = field(default_factory=list)
    borrowed: list[str] = field(default_factory=list)  # what it called of islab, and may not
    error: str = ""  # the program's own, which ended it
    doubts: list[str] = field(default_factory=list)  # why the record may be incomplete
    guesses: list[str] = field(default_factory=list)  # why an error may not be the program's

    def own_uses(self) -> list[Invocation]:
        return [use for use in self.uses if use.routine == self.routine.name]

    def stood_in(
        self, name: str, inputs: list[Vector], declared: Sequence[str]
    ) -> dict[str, Vector]:
        """islab's outputs for a call, in the order that the student's routine `declared`."""
        outputs = reference(name, inputs)
        names = course_names(ROUTINES[name], declared)
        if outputs and declared and all(names):
            outputs = {key: outputs[key] for key in names}
        elif declared and len(declared) != len(outputs):
            self.doubts.append(tr("Its {name} has other outputs than islab's.", name=name))
        self.uses.append(Invocation(name, inputs, list(outputs.values()), True))
        return outputs

    def failed(self, failure: Failure) -> None:
        """An error is the program's own only if nothing that we did can have led to it."""
        message = " ".join(failure.message.split())[:300]
        causes = [*self.guesses, *self.keyboard.guessed, *self.doubts]
        stood_in = any(use.stood_in for use in self.uses)
        is_again = bool(self.known) and message.startswith(self.known)
        if is_again or (failure.kind in ("error", "syntax") and not causes and not stood_in):
            self.error = message
        else:
            self.doubts.append(tr("This failed here, perhaps not by its fault: {x}", x=message))

    def converse(
        self, session: Session, first: Request, answer: Callable[..., str]
    ) -> Failure | None:
        """Answer the program's questions until it ends."""
        deadline, size = time.monotonic() + _TIMEOUTS * session.timeout, 0
        reply = session.call(first)
        while not isinstance(reply, Failure):
            if reply[0] is None or not reply[0].size:
                return None
            size += reply[0].size
            if size > _MOST_BYTES or time.monotonic() > deadline:
                return Failure("timeout", tr("It went on drawing or asking for too long."))
            try:
                question = bytes(np.nan_to_num(reply[0]).clip(0, 255).astype(np.uint8).ravel())
                text = answer(*json.loads(question))
            except Halt:
                return None
            except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
                return Failure("recorder", tr("The recorder lost track of it: {x}", x=repr(error)))
            reply = session.call(Request("", (text,), 1))
        return reply


def course_names(routine: Routine, declared: Sequence[str]) -> list[str]:
    """What the course calls each output that a student's routine declares; "" if it is not plain.

    >>> course_names(ROUTINES["seasonal"], ["ys", "v", "V", "period"])
    ['yS', 'v', 'V', '']
    """
    spelling = {name.lower(): name for name in reversed(routine.outputs)}
    return [
        name if name in routine.outputs else spelling.get(name.lower(), "") for name in declared
    ]


def reference(name: str, inputs: list[Vector]) -> dict[str, Vector]:
    """What islab's routine gives for these inputs; nothing if it cannot tell what they mean."""
    series = next(filter(is_signal, inputs), np.empty(0))
    numbers = [x.item() for x in inputs if x.size == 1][: len(ROUTINES[name].inputs) - 1]
    if series.size > _LONGEST or not all(0 <= number <= _LARGEST for number in numbers):
        return {}
    try:
        outputs = _MODELS[name](series, *map(int, numbers))
    except (IslabError, TypeError):
        return {}
    return {key: np.ravel(x) * 1.0 for key, x in zip(ROUTINES[name].outputs, outputs, strict=True)}
