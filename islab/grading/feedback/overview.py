"""The class's overview, as HTML."""

from collections import Counter
from collections.abc import Mapping, Sequence
from urllib.parse import quote

from islab.grading.assignment.routines import Routine
from islab.grading.collect.students import Student
from islab.grading.feedback import explanation
from islab.grading.marking.marks import Report
from islab.language import tr
from islab.pages import render

_MOST_LISTED = 15


def index_page(
    students: Sequence[Student],
    reports: Mapping[str, Report],
    routines: Sequence[Routine],
    notes: Sequence[str],
) -> str:
    marks = [m for report in reports.values() for m in report.marks if not m.pending]
    named = {tr(mistake.sentence) for mark in marks for mistake in mark.mistakes}
    counts = Counter((m.routine.name, text) for m in marks for text in explanation.findings(m))
    # Named mistakes come first: those are the ones to go over in class.
    ranked = sorted(counts.items(), key=lambda item: (item[0][1] not in named, -item[1], item[0]))
    return render(
        "grading/feedback/index.html",
        rows=[(s.name, f"feedback/{quote(s.page)}", reports.get(s.name)) for s in students],
        routines=routines,
        commonest=ranked[:_MOST_LISTED],
        notes=notes,
        say=explanation,
    )
