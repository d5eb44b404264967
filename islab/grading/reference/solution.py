"""The instructor's routines, running in the sandbox and answering cases."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event

import numpy as np

from islab._errors import IslabError
from islab.grading.assignment.cases import Case, public_cases
from islab.grading.assignment.composition import Answer
from islab.grading.assignment.routines import ROUTINES, Routine
from islab.grading.assignment.rubric import Terms
from islab.grading.collect.solutions import Files, find_solutions, read_files, with_helpers
from islab.grading.execute.calling import Calling, callings
from islab.grading.execute.running import Call, running
from islab.grading.execute.sandbox import Sandbox
from islab.grading.marking.forms import Yardstick, in_plain_form
from islab.grading.marking.key import Key
from islab.grading.reference.calls import listed_case
from islab.grading.reference.signature import declared, with_roles
from islab.language import tr
from islab.octave.session import Failure, Outputs


@dataclass
class Oracle:
    """One of the instructor's routines. It is asked each case only once."""

    routine: Routine
    call: Call
    calling: Calling
    listed: Sequence[Case]  # by the rubric, for a routine beyond the four
    _replies: dict[Case, Outputs | Failure] = field(default_factory=dict)

    def reply(self, case: Case) -> Outputs | Failure:
        if case not in self._replies:
            self._replies[case] = self.call(self.calling.arguments(case))
        return self._replies[case]

    def answer(self, case: Case) -> Answer | str:
        """The outputs by their roles, or else why there are none."""
        if isinstance(reply := self.reply(case), Failure):
            return reply.message
        answer = {}
        for role, value in zip(self.routine.output_roles, reply, strict=True):
            answer[role] = np.array(np.nan) if value is None else in_plain_form(role, value, case)
            if not np.isfinite(answer[role]).all():
                name = self.routine.spelling(role)
                return tr("{name} is missing, NaN or infinite.", name=name)
        return answer


@contextmanager
def oracles(
    folder: Path, helpers: Files, terms: Mapping[str, Terms], sandbox: Sandbox
) -> Iterator[dict[str, Oracle]]:
    """Those of the four routines that `folder` has, and those whose calls the rubric lists."""
    files = with_helpers(read_files(folder), helpers)
    further = [name for name in terms if terms[name].calls]
    found: dict[str, Oracle] = {}
    with ExitStack() as processes:
        for name in [*ROUTINES, *further]:
            solutions = find_solutions(files, Routine(name, (), (), ""))
            if not solutions and name in further:
                raise IslabError(
                    tr(
                        "The rubric lists calls of {name}, but {folder} has no such function.",
                        name=name,
                        folder=folder,
                    )
                )
            for solution in solutions[:1]:
                routine = declared(name, files, solution)
                call = processes.enter_context(running(files, solution, routine, sandbox, Event()))
                listed = [listed_case(routine, each) for each in terms.get(name, Terms()).calls]
                found[name] = _oracle(routine, call, callings(routine, solution), listed)
        if not found:
            raise IslabError(
                tr(
                    "{folder} has none of the routines {names}.",
                    folder=folder,
                    names=", ".join(ROUTINES),
                )
            )
        yield found


def _oracle(routine: Routine, call: Call, ways: list[Calling], listed: list[Case]) -> Oracle:
    """Finds out, on the first public case that it can do, how to call it and what it returns."""
    why = ""
    for case in listed or [each for each in public_cases() if each.routine.name == routine.name]:
        replies = {}
        for calling in ways:
            if isinstance(reply := call(calling.arguments(case)), Failure):
                why = why or reply.message
            else:
                replies[calling] = reply
        if replies:
            # A column where a row is expected tends to grow into a matrix, and not to fail.
            calling = min(replies, key=lambda way: _bulk(replies[way]))
            if not listed:
                yardstick = Yardstick(Terms.tolerance, float(np.abs(case.series).max()))
                routine = with_roles(routine, replies[calling], Key().answer(case), yardstick)
            return Oracle(routine, call, calling, listed)
    raise IslabError(
        tr("The reference's {name} fails on every public case: {why}", name=routine.name, why=why)
    )


def _bulk(reply: Outputs) -> float:
    return sum(1e9 if value is None else value.size for value in reply)
