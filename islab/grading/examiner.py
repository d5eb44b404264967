"""Marking one student: every routine, on every case, and a slip as a slip."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from threading import Event

from islab._errors import IslabError
from islab.grading.assignment.cases import Case, Practice
from islab.grading.assignment.routines import Routine
from islab.grading.assignment.rubric import Rubric
from islab.grading.collect.files import Entry, Upload
from islab.grading.collect.solutions import (
    Files,
    find_solutions,
    is_puzzling,
    prepared,
    with_helpers,
)
from islab.grading.execute.calling import callings, unknown_inputs
from islab.grading.execute.running import running
from islab.grading.execute.sandbox import Sandbox
from islab.grading.marking.attempt import Attempt
from islab.grading.marking.diagnosis import diagnosed
from islab.grading.marking.judge import Judge
from islab.grading.marking.key import Key
from islab.grading.marking.marks import Mark, Pending, Report
from islab.grading.programs.examine import has_program, mark_program
from islab.language import tr
from islab.series.reading.text import listing


@dataclass(frozen=True)
class Examiner:
    """Can mark several students at once, from threads. Setting `stop` interrupts them all."""

    routines: Sequence[Routine]
    cases: Sequence[Case]
    rubric: Rubric
    sandbox: Sandbox
    stop: Event = field(default_factory=Event)
    key: Key = field(default_factory=Key)
    given: Files = field(default_factory=dict)  # the course's helper files
    practice: Practice | None = None  # the cases for repairs; without them none is sought
    notes: Sequence[str] = ()  # for the instructor, about their own reference

    @cached_property
    def fingerprint(self) -> str:
        """It changes with anything here that could change a mark."""
        terms = self.routines, self.rubric, self.sandbox.timeout, self.given, bool(self.practice)
        digest = hashlib.sha256(repr(terms).encode())
        for case in self.cases:
            digest.update(repr(case.numbers).encode() + case.series.tobytes())
            for value in self.key.answers.get(case, {}).values():
                digest.update(value.tobytes())
        for model in (self.key.models or {}).values():
            digest.update(model["ypred"].tobytes())
        return digest.hexdigest()

    def examine(self, entries: Sequence[Entry]) -> Report:
        upload = Upload()
        upload.add(entries)
        files = prepared(upload.files)
        names = [entry.parts[-1] for entry in entries if entry.open]
        if names and is_puzzling(files, self.routines) and not has_program(files):
            upload.problems.append(tr("No routine was found in {files}.", files=listing(names)))
        files = with_helpers(files, self.given)
        marks: list[Mark] = []
        for routine in self.routines:
            mark = self._best_mark(files, routine, marks)
            if not mark.solution and upload.problems:  # it may be in what could not be read
                mark = replace(mark, pending=Pending.PERSON)
            marks.append(mark)
        return Report(tuple(marks), self.rubric.total, tuple(upload.problems))

    def _best_mark(self, files: Files, routine: Routine, earlier: Sequence[Mark]) -> Mark:
        """Drafts and unfilled skeletons often lie beside the real solution."""
        blank = Mark(routine, self.rubric.terms[routine.name].points)
        if routine.tests:
            return mark_program(files, blank, self.sandbox, self.stop)
        marks = []
        for solution in find_solutions(files, routine):
            marks.append(self._mark(files, replace(blank, solution=solution), earlier))
            if marks[-1].share == 1:
                return marks[-1]
        best = max(
            marks,
            key=lambda m: (m.pending is Pending.PERSON, m.share, bool(m.pending)),
            default=blank,
        )
        return _unless_in_doubt(best)

    def _mark(self, files: Files, blank: Mark, earlier: Sequence[Mark]) -> Mark:
        routine, solution = blank.routine, blank.solution
        assert solution
        if solution.matlab and not self.sandbox.octave:
            return replace(blank, pending=Pending.NOT_RUN, remark=tr("GNU Octave was not found."))
        judge = Judge(routine, self.rubric.terms[routine.name], self.key)
        cases = [case for case in self.cases if case.routine.name == routine.name]
        try:
            with running(files, solution, routine, self.sandbox, self.stop) as call:
                attempt = Attempt(call, judge, callings(routine, solution))
                verdicts = list(attempt.verdicts(cases))
        except (IslabError, OSError) as error:  # the machine's fault, not the student's
            return replace(blank, pending=Pending.NOT_RUN, remark=str(error))
        suspects = {flaw for mark in earlier for flaw in mark.flaws}
        return replace(
            blank,
            verdicts=diagnosed(verdicts, judge, suspects),
            calling=attempt.callings[0],
            pending=Pending.PERSON if any(each.needs_person for each in verdicts) else None,
        )


def _unless_in_doubt(mark: Mark) -> Mark:
    """A routine with further inputs may fail only because it was called in the wrong way."""
    if mark.pending or not (mark.solution and mark.calling) or mark.is_explained:
        return mark
    unknown = unknown_inputs(mark.routine, mark.solution)
    if unknown and any(verdict.failure for verdict in mark.verdicts):
        remark = tr(
            "It declares further inputs, whose meaning is not plain: {names}.",
            names=", ".join(unknown),
        )
    elif mark.calling.supplied:
        remark = tr("Its further inputs may mean something else than islab took them to.")
    else:
        return mark
    return replace(mark, pending=Pending.PERSON, remark=remark)
