"""grades.csv, and the filled copy of Moodle's offline worksheet."""

import csv
import html
import io
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from islab._errors import IslabError
from islab.grading.assignment.routines import Routine
from islab.grading.collect.students import Student
from islab.grading.feedback import explanation
from islab.grading.marking.marks import Grade, Pending, Report
from islab.language import later, tr
from islab.series.reading.choices import folded
from islab.series.reading.text import decode

_OURS = "islab: "  # starts a comment that a later run may replace
_MAXIMUM = re.compile(r"0*[1-9]\d*(?:([.,])\d+)?")


def grades_csv(
    students: Sequence[Student], reports: Mapping[str, Report], routines: Sequence[Routine]
) -> bytes:
    rows = [["student", *(routine.name for routine in routines), "total"]]
    for student in students:
        grades: list[Grade] = [Pending.NOT_RUN] * (len(routines) + 1)
        if report := reports.get(student.name):
            grades = [*(mark.grade for mark in report.marks), report.grade]
        # A spreadsheet would run a name that starts like a formula.
        name = re.sub(r"^(?=\s*[-=+@])", "'", student.name)
        rows.append([name, *(x if isinstance(x, Pending) else f"{x:g}" for x in grades)])
    return _csv(rows, ",")


def _csv(rows: Iterable[list[str]], delimiter: str) -> bytes:
    """With a byte-order mark where Excel needs one to show ș and ț."""
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(rows)
    text = stream.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")


class Worksheet:
    """Its headers are localised and its columns vary, so only two cells of a row are touched."""

    def __init__(self, path: Path) -> None:
        try:
            text = decode(path.read_bytes(), None, [])
            self._delimiter = max(",;\t", key=text.partition("\n")[0].count)
            csv.field_size_limit(max(len(text), csv.field_size_limit()))  # online text is in it
            table = list(filter(None, csv.reader(io.StringIO(text), delimiter=self._delimiter)))
            self._header, *self._rows = table or [[]]
            self._grade = self._grade_column()
        except (IslabError, csv.Error) as error:
            raise IslabError(f"{path}: {error}") from None
        after = range(self._grade + 2, len(self._header))
        comments = [n for n in after if re.search("feedback|comm?ent", folded(self._header[n]))]
        self._comment = comments[-1] if comments else None

    def _grade_column(self) -> int:
        """The one before the maximum grade, which is the same number in every row."""
        if self._rows and all(len(row) == len(self._header) for row in self._rows):
            columns = list(zip(*self._rows, strict=True))
            fitting = [
                n
                for n, maxima in enumerate(columns[2:], 1)
                if len(set(maxima)) == 1 and _MAXIMUM.fullmatch(maxima[0])
            ]
            named = [n for n in fitting if "max" in folded(self._header[n + 1])]
            if fitting:
                return (named or fitting)[-1]
        raise IslabError(
            "it has no Grade and Maximum Grade columns. Download the grading worksheet of an "
            "assignment that is graded in points, and give it unchanged."
        )

    def filled(
        self, students: Sequence[Student], reports: Mapping[str, Report], notes: list[str]
    ) -> bytes:
        """`notes` is told of the students whose grade was not written, and why."""
        rows = [row.copy() for row in self._rows]
        left: dict[str, list[str]] = defaultdict(list)
        for student in students:
            own = [row for row in rows if self._belongs(row, student)]
            report = reports.get(student.name)
            if len(own) != 1:
                why = later("The worksheet has no row of their own for: {names}.")
            elif not report or report.pending:
                why = later("Left for you in the worksheet: {names}.")
            elif not self._fill(own[0], report):
                why = later(
                    "The worksheet already has another grade, which was kept, for: {names}."
                )
            else:
                continue
            left[why].append(student.name)
        notes += [tr(why, names=", ".join(names)) for why, names in left.items()]
        return _csv([self._header, *rows], self._delimiter)

    def _belongs(self, row: list[str], student: Student) -> bool:
        if student.participant:
            return re.findall(r"\d+", row[0]) == [student.participant]
        return folded(student.name) in map(folded, row[: self._grade])

    def _fill(self, row: list[str], report: Report) -> bool:
        """False if the row has another grade, which a person may have settled."""
        maximum = row[self._grade + 1]
        grade = f"{report.share * float(maximum.replace(',', '.')):.2f}"
        grade = grade.replace(".", ",") if "," in maximum else grade
        if row[self._grade].strip(" -") not in ("", grade):
            return False
        row[self._grade] = grade
        if self._comment and _OURS.startswith(row[self._comment][: len(_OURS)]):
            sentences = (
                " ".join([f"{m.routine.name} {m.grade:g}/{m.points:g}.", *explanation.findings(m)])
                for m in report.marks
            )
            row[self._comment] = _OURS + html.escape(" ".join(sentences), quote=False)
        return True
