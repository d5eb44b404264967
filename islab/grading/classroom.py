"""Grading a whole class on all cores, and keeping what is done if the run is cut short."""

import os
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import closing
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from islab._errors import IslabError
from islab.grading.collect.files import CODE, Upload, listed
from islab.grading.collect.solutions import Files, prepared
from islab.grading.collect.students import Student, find_students, unwrapped
from islab.grading.copying.pairs import compare
from islab.grading.examiner import Examiner
from islab.grading.feedback.overview import index_page, shown_mark
from islab.grading.feedback.pages import feedback_page
from islab.grading.feedback.results import StudentResult, student_result
from islab.grading.feedback.sheets import grades_csv, results_json
from islab.grading.keeping.outbox import Outbox
from islab.grading.keeping.regrade import Graded, Keeper, upload_digest
from islab.grading.keeping.settlements import Settlements
from islab.grading.marking.marks import Mark, Pending, Report
from islab.grading.moodle.feedback_zip import feedback_zip
from islab.grading.moodle.matching import find_owners
from islab.grading.moodle.worksheet import Worksheet
from islab.language import tr

_MAIN_FILES = r"(grades|results|index|worksheet|feedback)( \(new.*\))?\.(csv|json|html|zip)"


class Classroom:
    """One run. `notes` are for the instructor, and grow while the class is graded."""

    def __init__(
        self, examiner: Examiner, out: Path, worksheet: Worksheet | None, notes: list[str]
    ) -> None:
        self._examiner, self._worksheet, self._notes = examiner, worksheet, notes
        self._points = {r.name: examiner.rubric.terms[r.name].points for r in examiner.routines}
        self._settlements = Settlements(out, self._points)
        self._outbox = Outbox(out, notes)
        self._keeper = Keeper(self._outbox, examiner)
        # All by the student's name:
        self._results: dict[str, StudentResult] = {}
        self._pages: dict[str, str] = {}
        self._links: dict[str, Path] = {}
        self._uploads: dict[str, str] = {}
        self._code: dict[str, Files] = {}

    @property
    def lost(self) -> list[str]:
        """Why files could not be written under any name."""
        return self._outbox.lost

    def grade(self, submissions: Path, progress: Callable[[str], None]) -> list[Path]:
        """Mark everybody, and return the main files written."""
        out = self._outbox.folder
        if out.resolve() == submissions.resolve():
            raise IslabError(tr("--out is the folder of the submissions. Choose another."))
        with listed(submissions, skip=out.resolve()) as entries:
            students = find_students(unwrapped(entries), self._notes)
            if not students:
                raise IslabError(
                    tr(
                        "{path} has no folder or zip for any student. "
                        "For one solution, use: islab check DIR",
                        path=submissions,
                    )
                )
            self._outbox.open()
            keys = {student.name: self._read(student) for student in students}
            try:
                self._mark(students, keys, progress)
            except KeyboardInterrupt:
                if self._pages:
                    self._summarise(students)
                    progress(tr("Interrupted. The finished grades are in {out}.", out=out))
                raise
        self._keeper.forget_the_rest()
        return self._summarise(students)

    def _read(self, student: Student) -> str:
        """Take note of the upload, and return the key under which its marks are kept."""
        name, upload = student.name, Upload()
        upload.add(student.entries)
        self._uploads[name] = upload_digest(student, upload)
        self._code[name] = {p: x for p, x in prepared(upload.files).items() if p.suffix in CODE}
        self._results[name] = student_result(name, self._not_run())
        return self._keeper.key(student, self._uploads[name], self._settlements.of(name))

    def _mark(
        self, students: Sequence[Student], keys: dict[str, str], progress: Callable[[str], None]
    ) -> None:
        for student in students:
            if graded := self._keeper.recall(keys[student.name]):
                self._accept(student, graded)
        if self._pages:
            progress(tr("Unchanged since the last run: {n}.", n=len(self._pages)))
        changed = [student for student in students if student.name not in self._pages]
        with closing(self._examined(changed)) as reports:
            for done, (student, report) in enumerate(reports, 1):
                name, settled = student.name, self._settlements.of(student.name)
                marks = tuple(
                    mark.settled(own) if (own := settled.get(mark.routine.name)) else mark
                    for mark in report.marks
                )
                report = replace(report, marks=marks)
                graded = Graded(student_result(name, report), feedback_page(name, report))
                self._keeper.keep(keys[name], graded)
                self._accept(student, graded)
                self._outbox.attempt("grades.csv", self._grades())
                total = shown_mark(graded.result["total"], graded.result["pending"])
                progress(f"[{done}/{len(changed)}] {name}: {total}")

    def _examined(
        self, students: Sequence[Student]
    ) -> Generator[tuple[Student, Report], None, None]:
        """As each is finished. Pages are drawn in the caller's thread, as matplotlib needs."""
        pool = ThreadPoolExecutor(_cores())
        try:
            running = {pool.submit(self._examine, student): student for student in students}
            if running:  # matplotlib loads while the first are marked, or not at all
                import_module("islab.plots.difference")
            while running:
                # Without a timeout, Windows would not notice Ctrl-C.
                for job in wait(running, 0.5, FIRST_COMPLETED).done:
                    yield running.pop(job), job.result()
        finally:
            self._examiner.stop.set()
            pool.shutdown(cancel_futures=True)

    def _examine(self, student: Student) -> Report:
        try:
            return self._examiner.examine(student.entries)
        except Exception as error:  # a fault of ours on one upload must not cost the others
            return self._not_run(tr("islab failed on this upload: {error}", error=repr(error)))

    def _not_run(self, remark: str = "") -> Report:
        marks = tuple(
            Mark(routine, self._points[routine.name], pending=Pending.NOT_RUN, remark=remark)
            for routine in self._examiner.routines
        )
        return Report(marks, self._examiner.rubric.total)

    def _accept(self, student: Student, graded: Graded) -> None:
        self._results[student.name], self._pages[student.name] = graded
        if page := self._outbox.write(f"feedback/{student.page}", graded.page):
            self._links[student.name] = page.relative_to(self._outbox.folder)

    def _grades(self) -> bytes:
        return grades_csv(list(self._results.values()), list(self._points))

    def _summarise(self, students: Sequence[Student]) -> list[Path]:
        notes, results, sheet = self._notes, list(self._results.values()), self._worksheet
        if waiting := [name for name in self._pages if self._results[name]["pending"]]:
            names = ", ".join(sorted(waiting, key=str.casefold))
            notes.append(tr("No total yet, see their pages: {names}.", names=names))
        notes += self._settlements.invite(results, self._uploads)
        notes += self._settlements.doubts(self._uploads)
        files: dict[str, bytes | None] = {"grades.csv": self._grades()}
        owners = find_owners(students, sheet, notes) if sheet else None
        if sheet and owners:
            earned = {x: self._results[name] for name, own in owners.members.items() for x in own}
            files["worksheet.csv"] = sheet.filled(earned, notes)
        files["feedback.zip"] = feedback_zip(students, self._pages, owners, notes)
        teams = owners.teams if owners else {}
        examiner = self._examiner
        likeness = compare(results, self._code, examiner.routines, examiner.given, teams)
        files["results.json"] = results_json(results, likeness.pairs)
        written = [self._outbox.write(name, data) for name, data in files.items() if data]
        page = index_page(results, self._links, likeness, notes)  # last: it has all the notes
        written.append(self._outbox.write("index.html", page))
        self._outbox.sweep("", _MAIN_FILES)
        self._outbox.sweep("feedback", r".*\.html")
        return [path for path in written if path]


def _cores() -> int:
    """Those that this process may use, which in a container are not all the machine's."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
