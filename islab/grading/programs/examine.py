"""Marking a student's test program."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePosixPath
from threading import Event

from islab._errors import IslabError
from islab.grading.assignment.routines import PROGRAMS
from islab.grading.collect.solutions import Files, Solution, find_solutions
from islab.grading.execute.sandbox import Sandbox
from islab.grading.marking.marks import Check, Mark, Pending
from islab.grading.programs.finding import find_programs, likely_programs
from islab.grading.programs.matlab.launch import run_matlab
from islab.grading.programs.prompts import Keyboard
from islab.grading.programs.python.launch import run_python
from islab.grading.programs.rules import checked
from islab.grading.programs.run import Run
from islab.grading.programs.shelf import Shelf
from islab.grading.programs.tasks import TASKS
from islab.language import tr


def has_program(files: Files) -> bool:
    """Whether a file is named after one of the test programs."""
    return any(find_programs(files, name) for name in PROGRAMS)


def mark_program(files: Files, blank: Mark, sandbox: Sandbox, stop: Event) -> Mark:
    """`blank` names the program and its points. Of several drafts, the best one counts."""
    found = find_programs(files, blank.routine.name)
    tried = []
    for path in found or likely_programs(files, blank.routine):
        mark = replace(blank, solution=Solution(path, (), (), False))
        if path.suffix == ".m" and not sandbox.octave:
            return replace(mark, pending=Pending.NOT_RUN, remark=tr("GNU Octave was not found."))
        try:
            tried += [_marked(mark, *each) for each in _runs(files, mark, path, sandbox, stop)]
        except (IslabError, OSError) as error:  # the machine's fault, not the student's
            return replace(mark, pending=Pending.NOT_RUN, remark=str(error))
        if any(mark.share == 1 for mark, _ in tried):
            break
    if not tried:
        return replace(blank, remark=tr("The program was not found."))
    # At a tie the first run counts, so that a retry cannot turn a doubt into a low mark.
    mark, run = max(
        tried, key=lambda pair: (pair[0].share, pair[0].share == 1 and not pair[1].doubts)
    )
    if not found and mark.share < 1:
        remark = tr("No file is named {name}, so this one was tried.", name=blank.routine.name)
        mark = replace(mark, pending=Pending.PERSON, remark=f"{remark} {mark.remark}".strip())
    from islab.grading.programs.redraw import redrawn

    return replace(mark, drawn=redrawn(run.drawings))


def _runs(
    files: Files, blank: Mark, path: PurePosixPath, sandbox: Sandbox, stop: Event
) -> Iterator[tuple[Run, tuple[Check, ...]]]:
    """The program as it is; then, while that may help, with more given to it."""
    routine, task, shelf = blank.routine.tests, TASKS[blank.routine.name], Shelf(files)
    assert routine
    own = [each for each in find_solutions(files, routine) if each.path.suffix == path.suffix]
    launch = run_matlab if path.suffix == ".m" else run_python

    def attempt(prepared: bool, stand_in: bool, error: str) -> tuple[Run, tuple[Check, ...]] | None:
        keyboard, place = Keyboard(sta=task.stationarised), re.match(r".*?:\d+:|", error)
        run = Run(routine, shelf, keyboard, stand_in, prepared, place[0] if place else "")
        if not launch(files, path, run, sandbox, stop):
            return None
        if not run.error and not run.doubts and not run.drawings and _draws(files[path]):
            run.doubts.append(tr("It has statements that draw, but it ended before them."))
        return run, checked(run, task, own[0].outputs if own else ())

    best = attempt(False, False, "")
    assert best
    yield best
    stuck = best[0].error or best[0].doubts or not best[0].keyboard.series
    if stuck and _passed(best) < 1 and (other := attempt(True, False, best[0].error)):
        yield other
        best = max(best, other, key=_passed)
    run = best[0]
    # A routine that hangs or ends the program leaves no record of its use.
    suspect = not all(use.stood_in or use.is_right() for use in run.uses[-20:]) or (
        run.doubts and not run.own_uses()
    )
    if (
        suspect
        and (_passed(best) < 1 or run.doubts)
        and (other := attempt(run.prepared, True, run.error))
    ):
        yield other


def _passed(attempt: tuple[Run, tuple[Check, ...]]) -> float:
    return sum(check.passed for check in attempt[1]) / len(attempt[1])


def _draws(source: bytes) -> bool:
    return bool(re.search(rb"^[^%#\n]*\b(plot|stem)\(", source, re.MULTILINE))


def _marked(blank: Mark, run: Run, checks: tuple[Check, ...]) -> tuple[Mark, Run]:
    """A doubt matters only where points would be lost."""
    remarks = list(dict.fromkeys(run.doubts))[:3]
    pending = Pending.PERSON if remarks and not all(check.passed for check in checks) else None
    if remarks and not pending:
        remarks.append(tr("It met every requirement all the same."))
    if names := dict.fromkeys(use.routine for use in run.uses if use.stood_in):
        sentence = tr("It was run with islab's {names}, so that only the program is marked.")
        remarks.append(sentence.format(names=", ".join(names)))
    return replace(blank, checks=checks, pending=pending, remark=" ".join(remarks)), run
