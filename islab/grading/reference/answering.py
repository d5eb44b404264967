"""The instructor's routines on any series, for an answer key of their own."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from islab.grading.assignment.cases import Case
from islab.grading.assignment.composition import Answer
from islab.grading.assignment.routines import ROUTINES
from islab.grading.collect.solutions import Files
from islab.grading.execute.sandbox import Sandbox
from islab.grading.reference.solution import oracles
from islab.models.inputs import Vector

# The outputs by their roles, and what the instructor calls each role; or why there are none.
Reply = tuple[Answer, dict[str, str]] | str


@contextmanager
def answering(
    folder: Path, helpers: Files, sandbox: Sandbox
) -> Iterator[dict[str, Callable[..., Reply]]]:
    """Those of the four routines that `folder` has, to be called as islab's are."""
    with oracles(folder, helpers, {}, sandbox) as theirs:

        def caller(name: str) -> Callable[..., Reply]:
            def call(series: Vector, *numbers: int) -> Reply:
                routine = theirs[name].routine
                answer = theirs[name].answer(Case(ROUTINES[name], series, numbers))
                names = dict(zip(routine.output_roles, routine.outputs, strict=True))
                return answer if isinstance(answer, str) else (answer, names)

            return call

        yield {name: caller(name) for name in theirs}
