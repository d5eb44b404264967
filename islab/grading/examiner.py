"""Marking one student: every routine, on every case, in the form that suits the solution."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from threading import Event

from islab._errors import IslabError
from islab.grading.assignment.cases import Case
from islab.grading.assignment.routines import TS_PREDICT, Routine
from islab.grading.assignment.rubric import Rubric
from islab.grading.collect.files import Entry, Upload
from islab.grading.collect.solutions import Files, Solution, find_solutions, is_puzzling, prepared
from islab.grading.execute.running import Call, running
from islab.grading.execute.sandbox import Sandbox
from islab.grading.marking.judge import Verdict, judge, reconciled
from islab.grading.marking.marks import Mark, Pending, Report
from islab.grading.marking.mistakes import Mistake
from islab.grading.programs.examine import mark_program
from islab.language import tr
from islab.octave.session import Failure
from islab.series.reading.text import listing

_FLAT, _ROW, _COLUMN = (-1,), (1, -1), (-1, 1)
_HOPELESS_AFTER = 2  # timeouts, before any case has ended in another way


@dataclass(frozen=True)
class Examiner:
    """Can mark several students at once, from threads. Setting `stop` interrupts them all."""

    routines: Sequence[Routine]
    cases: Sequence[Case]
    rubric: Rubric
    sandbox: Sandbox
    stop: Event = field(default_factory=Event)

    def examine(self, entries: Sequence[Entry]) -> Report:
        upload = Upload()
        upload.add(entries)
        files = prepared(upload.files)
        names = [entry.parts[-1] for entry in entries if entry.open]
        if names and is_puzzling(files):
            upload.problems.append(tr("No routine was found in {files}.", files=listing(names)))
        marks: list[Mark] = []
        for routine in self.routines:
            mark = self._best_mark(files, routine, [m for each in marks for m in each.mistakes])
            if not mark.solution and upload.problems:  # it may be in what could not be read
                mark = replace(mark, pending=Pending.PERSON)
            marks.append(mark)
        return Report(tuple(marks), self.rubric.total, tuple(upload.problems))

    def _best_mark(self, files: Files, routine: Routine, suspects: Collection[Mistake]) -> Mark:
        """Drafts and unfilled skeletons often lie beside the real solution."""
        blank = Mark(routine, self.rubric.terms[routine.name].points)
        if routine.tests:
            return mark_program(files, blank, self.sandbox, self.stop)
        marks = []
        for solution in find_solutions(files, routine):
            marks.append(self._mark(files, replace(blank, solution=solution), suspects))
            if marks[-1].share == 1:
                return marks[-1]
        return max(
            marks,
            key=lambda m: (m.pending is Pending.PERSON, m.share, bool(m.pending)),
            default=blank,
        )

    def _mark(self, files: Files, blank: Mark, suspects: Collection[Mistake]) -> Mark:
        routine, solution = blank.routine, blank.solution
        assert solution
        if solution.matlab and not self.sandbox.octave:
            return replace(blank, pending=Pending.NOT_RUN, remark=tr("GNU Octave was not found."))
        try:
            with running(files, solution, routine, self.sandbox, self.stop) as call:
                verdicts = reconciled(list(self._verdicts(call, solution, routine, suspects)))
        except (IslabError, OSError) as error:  # the machine's fault, not the student's
            return replace(blank, pending=Pending.NOT_RUN, remark=str(error))
        mark = replace(blank, verdicts=verdicts)
        if any(verdict.needs_person for verdict in verdicts):
            return replace(mark, pending=Pending.PERSON)
        asks_more = len(solution.inputs or ()) > len(routine.inputs)
        if routine is TS_PREDICT and asks_more and all(verdict.failure for verdict in verdicts):
            remark = tr("It declares more inputs than y, K, Pmax and Na.")
            return replace(mark, pending=Pending.PERSON, remark=remark)
        return mark

    def _verdicts(
        self, call: Call, solution: Solution, routine: Routine, suspects: Collection[Mistake]
    ) -> Iterator[Verdict]:
        """Public cases run first, so what is shown of them cannot carry a hidden case's data."""
        cases = sorted((c for c in self.cases if c.routine is routine), key=lambda c: not c.public)
        shapes = [_ROW, _COLUMN] if solution.matlab else [_FLAT, _COLUMN, _ROW]
        timeouts = 0
        for done, case in enumerate(cases):
            if timeouts == done >= _HOPELESS_AFTER:
                timeouts += 1
                yield Verdict(case, failure=Failure("skipped", ""))
                continue
            tried = {}
            for shape in shapes:
                verdict = tried[shape] = self._try(call, solution, case, shape, suspects)
                kind = verdict.failure.kind if verdict.failure else None
                timeouts += kind == "timeout"
                if verdict.share == 1 or kind not in (None, "error", "memory"):
                    break
            best = max(tried, key=lambda shape: _merit(tried[shape]))
            shapes.sort(key=lambda shape: shape != best)
            yield tried[best]

    def _try(
        self,
        call: Call,
        solution: Solution,
        case: Case,
        shape: tuple[int, ...],
        suspects: Collection[Mistake],
    ) -> Verdict:
        given = _given(case, solution)
        reply = call((case.series.reshape(shape), *given.values()))
        if isinstance(reply, Failure):
            return Verdict(case, failure=reply)
        return judge(case, given, reply, self.rubric.terms[case.routine.name], suspects)


def _given(case: Case, solution: Solution) -> dict[str, int]:
    """The case's numbers, as far as a ts_predict declares them: by name, or else by position."""
    numbers = dict(zip(case.routine.inputs[1:], case.numbers, strict=True))
    if case.routine is not TS_PREDICT or solution.inputs is None:
        return numbers
    spelling = {name.lower(): name for name in numbers}
    declared = [name.lower() for name in solution.inputs[1:]]
    if not set(declared) <= spelling.keys():
        declared = list(spelling)[: len(declared)]
    return {spelling[name]: numbers[spelling[name]] for name in declared}


def _merit(verdict: Verdict) -> tuple[float, ...]:
    explained = len(verdict.diagnosis.explained)
    return verdict.share == 1, verdict.needs_person, verdict.share, explained, not verdict.failure
