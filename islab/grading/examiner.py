"""Marking one student: every routine, on every case, and a slip as a slip."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from threading import Event

from islab._errors import IslabError
from islab.grading.assignment.cases import Case, Practice
from islab.grading.assignment.routines import TS_PREDICT, Routine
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
from islab.grading.repair.mending import Mender
from islab.grading.source.leading_one import without_the_one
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
        mended = files  # with the repairs found so far
        for routine in self.routines:
            mark = self._best_mark(files, routine, marks)
            if routine.name == TS_PREDICT.name and mark.verdicts and not mark.is_right:
                mark = self._with_the_course_s_stochastic(mark, files, marks)
            if self.practice and mark.verdicts and not mark.is_right:
                mark, mended = self._with_slips(mark, files, mended, marks)
            if not mark.solution and upload.problems:  # it may be in what could not be read
                mark = replace(mark, pending=Pending.PERSON)
            marks.append(mark)
        return Report(tuple(marks), self.rubric.total, tuple(upload.problems))

    def _best_mark(self, files: Files, routine: Routine, earlier: Sequence[Mark]) -> Mark:
        """Drafts and unfilled skeletons often lie beside the real solution."""
        terms = self.rubric.terms[routine.name]
        blank = Mark(routine, terms.points, slip=terms.slip)
        if routine.tests:
            return mark_program(files, blank, self.sandbox, self.stop)
        marks = []
        for solution in find_solutions(files, routine):
            marks.append(self._mark(files, replace(blank, solution=solution), earlier, self.key))
            if marks[-1].share == 1:
                return marks[-1]
        best = max(
            marks,
            key=lambda m: (m.pending is Pending.PERSON, m.share, bool(m.pending)),
            default=blank,
        )
        return _unless_in_doubt(best)

    def _mark(self, files: Files, blank: Mark, earlier: Sequence[Mark], key: Key) -> Mark:
        routine, solution = blank.routine, blank.solution
        assert solution
        if solution.matlab and not self.sandbox.octave:
            return replace(blank, pending=Pending.NOT_RUN, remark=tr("GNU Octave was not found."))
        judge, cases = self._judge(routine, key), self._cases(routine)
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

    def _with_the_course_s_stochastic(
        self, mark: Mark, files: Files, earlier: Sequence[Mark]
    ) -> Mark:
        """ts_predict's mark, or full marks if only the leading 1 of theta_AR is in its way."""
        if not any(verdict.has_leading_one for m in earlier for verdict in m.verdicts):
            return mark
        again = self._mark(without_the_one(files), mark, earlier, self.key)
        remark = tr(
            "It is right for the course's stochastic, but not for yours, whose theta_AR begins "
            "with 1. That costs nothing here, but drop the 1 before you use the two together."
        )
        return replace(again, remark=remark) if again.is_right else mark

    def _with_slips(
        self, mark: Mark, files: Files, mended: Files, earlier: Sequence[Mark]
    ) -> tuple[Mark, Files]:
        """The mark of a wrong routine when a slip counts as a slip, and the files as repaired."""
        key, start = self.key, files
        if mark.routine.name == TS_PREDICT.name:
            mark, key, start = self._without_earlier_slips(mark, files, mended, earlier)
            spoilt = (m for m in earlier if not (m.is_right or m.repairs or m.is_explained))
            if any(spoilt):  # no edit here can make up for that
                return mark, mended
        assert self.practice and mark.solution
        doubtful = [verdict for verdict in mark.verdicts if verdict.needs_person]
        certain = any(v.share < 1 and not v.needs_person for v in mark.verdicts)
        if not certain or any(verdict.failure for verdict in doubtful):
            return mark, mended
        routine = mark.routine
        trusted = {(m.solution.path, m.routine.name) for m in earlier if m.solution}
        mender = Mender(
            self._judge(routine, key), mark.verdicts, self.practice, self.sandbox, self.stop
        )
        if not (version := mender.mended(start, mark.solution, trusted)):
            return mark, mended
        mark = replace(mark, repairs=tuple(version.repairs(files)), code=files)
        at_most = sum(1 if v.needs_person else v.share for v in mark.verdicts) / len(mark.verdicts)
        if doubtful and mark.share >= at_most:  # whatever a person would make of those cases
            mark = replace(mark, pending=None)
        return mark, {**mended, **version.changed}

    def _without_earlier_slips(
        self, mark: Mark, files: Files, mended: Files, earlier: Sequence[Mark]
    ) -> tuple[Mark, Key, Files]:
        """ts_predict calls the other routines, whose slips are paid for already.

        So it is also tried with them repaired, and against answers that have their known mistakes.
        """
        unrepaired = frozenset(flaw for m in earlier if not m.repairs for flaw in m.flaws)
        all_flaws = frozenset(flaw for m in earlier for flaw in m.flaws)
        tried = []
        for code, flaws in [(mended, unrepaired), (files, all_flaws)]:
            if code is not files or flaws:
                key = self.key.forgiving(flaws)
                again = self._mark(code, mark, earlier, key)
                tried.append((replace(again, as_handed_in=mark.verdicts), key, code))
                if again.share == 1:
                    break
        return max([*tried, (mark, self.key, files)], key=lambda each: each[0].marked_share)

    def _judge(self, routine: Routine, key: Key) -> Judge:
        return Judge(routine, self.rubric.terms[routine.name], key)

    def _cases(self, routine: Routine) -> list[Case]:
        return [case for case in self.cases if case.routine.name == routine.name]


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
