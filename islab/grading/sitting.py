"""Marking one student's routines in the course's order, and a slip as a slip."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from itertools import takewhile
from typing import TYPE_CHECKING

from islab._errors import IslabError
from islab.grading.assignment.routines import TS_PREDICT, Routine
from islab.grading.collect.solutions import Files, Solution, find_solutions
from islab.grading.execute.calling import Calling, callings, unknown_inputs
from islab.grading.execute.running import Processes
from islab.grading.marking.attempt import Attempt
from islab.grading.marking.diagnosis import diagnosed
from islab.grading.marking.judge import Judge, Verdict
from islab.grading.marking.key import Key
from islab.grading.marking.marks import Mark, Pending
from islab.grading.programs.examine import mark_program
from islab.grading.repair.mending import Mender
from islab.grading.source.leading_one import without_the_one
from islab.language import tr

if TYPE_CHECKING:
    from islab.grading.examiner import Examiner


class Sitting:
    def __init__(self, examiner: "Examiner", files: Files) -> None:
        self._examiner, self._files = examiner, files
        self._mended = files  # with the repairs found so far
        self._earlier: list[Mark] = []
        self._processes = Processes(examiner.sandbox, examiner.stop)

    def marks(self) -> list[Mark]:
        with closing(self._processes):
            for routine in self._examiner.routines:
                mark = self._as_handed_in(routine)
                if routine.name == TS_PREDICT.name and mark.verdicts and not mark.is_right:
                    mark = self._with_the_course_s_stochastic(mark)
                if self._examiner.practice and mark.verdicts and not mark.is_right:
                    mark = self._with_slips(mark)
                self._earlier.append(mark)
        return self._earlier

    def _as_handed_in(self, routine: Routine) -> Mark:
        """Drafts and unfilled skeletons often lie beside the real solution, so the best counts."""
        examiner = self._examiner
        terms = examiner.rubric.terms[routine.name]
        blank = Mark(routine, terms.points, slip=terms.slip)
        if routine.tests:
            return mark_program(self._files, blank, examiner.sandbox, examiner.stop)
        marks = []
        for solution in find_solutions(self._files, routine):
            marks.append(self._marked(self._files, replace(blank, solution=solution), examiner.key))
            if marks[-1].share == 1:
                return marks[-1]
        best = max(
            marks,
            key=lambda m: (m.pending is Pending.PERSON, m.share, bool(m.pending)),
            default=blank,
        )
        return _unless_in_doubt(best)

    def _marked(self, files: Files, blank: Mark, key: Key) -> Mark:
        assert blank.solution
        if blank.solution.matlab and not self._examiner.sandbox.octave:
            return replace(blank, pending=Pending.NOT_RUN, remark=tr("GNU Octave was not found."))
        judge = self._judge(blank.routine, key)
        try:
            verdicts, calling = self._run(files, blank.solution, judge)
        except (IslabError, OSError) as error:  # the machine's fault, not the student's
            return replace(blank, pending=Pending.NOT_RUN, remark=str(error))
        suspects = {flaw for mark in self._earlier for flaw in mark.flaws}
        return replace(
            blank,
            verdicts=diagnosed(verdicts, judge, suspects),
            calling=calling,
            pending=Pending.PERSON if any(each.needs_person for each in verdicts) else None,
        )

    def _run(self, files: Files, solution: Solution, judge: Judge) -> tuple[list[Verdict], Calling]:
        """Starting a process takes longer than the cases, so the last routine's is tried first.

        Only full marks are taken from it. What that routine left behind must cost nothing, and
        its hidden cases must not show in this one's feedback.
        """
        routine = judge.routine
        cases = [case for case in self._examiner.cases if case.routine.name == routine.name]
        if call := self._processes.used(files, solution, routine):
            attempt = Attempt(call, judge, callings(routine, solution))
            right = list(takewhile(lambda verdict: verdict.share == 1, attempt.verdicts(cases)))
            if len(right) == len(cases):
                return right, attempt.callings[0]
        call = self._processes.fresh(files, solution, routine)
        attempt = Attempt(call, judge, callings(routine, solution))
        return list(attempt.verdicts(cases)), attempt.callings[0]

    def _with_the_course_s_stochastic(self, mark: Mark) -> Mark:
        """ts_predict's mark, or full marks if only the leading 1 of theta_AR is in its way."""
        if not any(verdict.has_leading_one for m in self._earlier for verdict in m.verdicts):
            return mark
        again = self._marked(without_the_one(self._files), mark, self._examiner.key)
        remark = tr(
            "It is right for the course's stochastic, but not for yours, whose theta_AR begins "
            "with 1. That costs nothing here, but drop the 1 before you use the two together."
        )
        return replace(again, remark=remark) if again.is_right else mark

    def _with_slips(self, mark: Mark) -> Mark:
        """The mark of a wrong routine, with its repair if there is one."""
        examiner, earlier = self._examiner, self._earlier
        key, start = examiner.key, self._files
        if mark.routine.name == TS_PREDICT.name:
            tried = [*self._without_earlier_slips(mark), (mark, key, start)]
            mark, key, start = max(tried, key=lambda each: each[0].marked_share)
            if not all(m.is_right or m.repairs or m.is_explained for m in earlier):
                return mark  # no edit here can make up for that routine
        doubtful = [verdict for verdict in mark.verdicts if verdict.needs_person]
        is_wrong = any(v.share < 1 and not v.needs_person for v in mark.verdicts)
        if not is_wrong or any(verdict.failure for verdict in doubtful):
            return mark

        assert examiner.practice and mark.solution
        judge = self._judge(mark.routine, key)
        mender = Mender(judge, mark.verdicts, examiner.practice, examiner.sandbox, examiner.stop)
        trusted = {(m.solution.path, m.routine.name) for m in earlier if m.solution}
        if not (version := mender.mended(start, mark.solution, trusted)):
            return mark
        self._mended = {**self._mended, **version.changed}
        mark = replace(mark, repairs=tuple(version.repairs(self._files)), code=self._files)
        at_most = sum(1 if v.needs_person else v.share for v in mark.verdicts) / len(mark.verdicts)
        # Then it does not matter what a person would make of the doubtful cases.
        return replace(mark, pending=None) if doubtful and mark.share >= at_most else mark

    def _without_earlier_slips(self, mark: Mark) -> Iterator[tuple[Mark, Key, Files]]:
        """ts_predict calls the other routines, whose slips are paid for already.

        So it is also tried with them repaired, and against answers that have their known mistakes.
        """
        unrepaired = frozenset(flaw for m in self._earlier if not m.repairs for flaw in m.flaws)
        all_flaws = frozenset(flaw for m in self._earlier for flaw in m.flaws)
        for files, flaws in [(self._mended, unrepaired), (self._files, all_flaws)]:
            if files is not self._files or flaws:
                key = self._examiner.key.forgiving(flaws)
                again = self._marked(files, mark, key)
                yield replace(again, as_handed_in=mark.verdicts), key, files
                if again.marked_share == 1:
                    return

    def _judge(self, routine: Routine, key: Key) -> Judge:
        return Judge(routine, self._examiner.rubric.terms[routine.name], key)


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
