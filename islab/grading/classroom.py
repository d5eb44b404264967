"""Grading a whole class on all cores, and keeping what is done if the run is cut short."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from pathlib import Path

from islab._errors import IslabError
from islab._files import write_file
from islab.grading.collect.files import listed
from islab.grading.collect.students import Student, find_students, unwrapped
from islab.grading.examiner import Examiner
from islab.grading.feedback.explanation import shown
from islab.grading.feedback.overview import index_page
from islab.grading.feedback.pages import feedback_page
from islab.grading.feedback.sheets import Worksheet, grades_csv
from islab.grading.marking.marks import Report
from islab.language import tr


@dataclass
class Classroom:
    """`notes` are for the instructor; they and `reports` grow while the class is graded."""

    examiner: Examiner
    out: Path
    worksheet: Worksheet | None = None
    notes: list[str] = field(default_factory=list)
    reports: dict[str, Report] = field(default_factory=dict)

    def grade(self, submissions: Path, progress: Callable[[str], None]) -> list[Path]:
        """Mark everybody, and return the main files written."""
        out = self.out.resolve()
        if out == submissions.resolve():
            raise IslabError("--out is the folder of the submissions. Choose another.")
        with listed(submissions, skip=out) as entries:
            students = find_students(unwrapped(entries), self.notes)
            if not students:
                raise IslabError(
                    f"{submissions} has no folder or zip for any student. "
                    "For one solution, use: islab check DIR"
                )
            try:
                self._examine(students, progress)
            except KeyboardInterrupt:
                if self.reports:
                    self._summarise(students)
                    progress(tr("Interrupted. The finished grades are in {out}.", out=self.out))
                raise
        return self._summarise(students)

    def _examine(self, students: Sequence[Student], progress: Callable[[str], None]) -> None:
        """The threads only wait for the students' processes; pages are drawn in this one."""
        pool = ThreadPoolExecutor(_cores())
        try:
            running = {pool.submit(self.examiner.examine, s.entries): s for s in students}
            while running:
                # Without a timeout, Windows would not notice Ctrl-C.
                for job in wait(running, 0.5, FIRST_COMPLETED).done:
                    student, report = running.pop(job), job.result()
                    page = feedback_page(student.name, report)
                    write_file(self.out / "feedback" / student.page, page)
                    self.reports[student.name] = report
                    self._save_grades(students)
                    count = f"{len(self.reports)}/{len(students)}"
                    progress(f"[{count}] {student.name}: {shown(report.grade)}")
        finally:
            self.examiner.stop.set()
            pool.shutdown(cancel_futures=True)

    def _save_grades(self, students: Sequence[Student]) -> Path:
        grades = grades_csv(students, self.reports, self.examiner.routines)
        return write_file(self.out / "grades.csv", grades)

    def _summarise(self, students: Sequence[Student]) -> list[Path]:
        written = [self._save_grades(students)]
        if waiting := [
            s.name for s in students if s.name in self.reports and self.reports[s.name].pending
        ]:
            self.notes.append(
                tr("No total yet, see their pages: {names}.", names=", ".join(waiting))
            )
        filled = self.worksheet and self.worksheet.filled(students, self.reports, self.notes)
        page = index_page(students, self.reports, self.examiner.routines, self.notes)
        written.append(write_file(self.out / "index.html", page))
        if filled:  # last, as it is the one that people edit, and is then not replaced
            written.append(write_file(self.out / "worksheet.csv", filled))
        return written


def _cores() -> int:
    """Those that this process may use, which in a container are not all the machine's."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
