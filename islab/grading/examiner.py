"""What a class is marked on and by, and the way from one upload to its report."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from threading import Event

from islab.grading.assignment.cases import Case, Practice
from islab.grading.assignment.routines import Routine
from islab.grading.assignment.rubric import Rubric
from islab.grading.collect.files import Entry, Upload
from islab.grading.collect.solutions import (
    Files,
    is_puzzling,
    prepared,
    with_helpers,
)
from islab.grading.execute.sandbox import Sandbox
from islab.grading.marking.key import Key
from islab.grading.marking.marks import Pending, Report
from islab.grading.programs.examine import has_program
from islab.grading.sitting import Sitting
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
        marks = Sitting(self, with_helpers(files, self.given)).marks()
        if upload.problems:  # a routine that is missing may be in what could not be read
            marks = [m if m.solution else replace(m, pending=Pending.PERSON) for m in marks]
        return Report(tuple(marks), self.rubric.total, tuple(upload.problems))
