"""The archive for Moodle's "Upload multiple feedback files in a zip".

Moodle hands each file to the participant whose number is in its name, and checks nothing else.
"""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from islab.grading.collect.files import safe_name
from islab.grading.collect.students import Student
from islab.grading.moodle.matching import Owners
from islab.language import tr
from islab.series.reading.choices import folded

_LIKE_A_TEAM = re.compile(r"\d|\b(gro?up|grupa|grupul|team|echip[ae])\b")


def feedback_zip(
    students: Sequence[Student], pages: Mapping[str, str], owners: Owners | None, notes: list[str]
) -> bytes | None:
    """A page for each participant; None if nobody's number is known."""
    graded = [student for student in students if student.name in pages]
    addressed = list(_by_worksheet(graded, owners) if owners else _by_folder(graded, notes))
    if not addressed:
        return None
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for student, name, number in addressed:
            prefix = safe_name(name).replace("_", " ").strip(" ~")  # Moodle splits at underscores
            member = ZipInfo(f"{prefix}_{number}_assignsubmission_file_feedback.html")  # undated
            member.external_attr = 0o644 << 16
            archive.writestr(member, pages[student.name], ZIP_DEFLATED, compresslevel=1)
    return buffer.getvalue()


def _by_worksheet(
    students: Sequence[Student], owners: Owners
) -> Iterator[tuple[Student, str, str]]:
    for student in students:
        for member in owners.members.get(student.name, ()):
            if member.number:
                yield student, member.name, member.number


def _by_folder(students: Sequence[Student], notes: list[str]) -> list[tuple[Student, str, str]]:
    """Without the worksheet, only the folders' names tell a person from a team."""
    numbered = [(s, s.full_name, s.participant) for s in students if s.participant]
    teams = any(_LIKE_A_TEAM.search(folded(s.full_name)) for s in students)
    if numbered and teams:
        notes.append(tr("These may be teams, so feedback.zip needs --worksheet."))
        return []
    if numbered:
        notes.append(
            tr(
                "feedback.zip takes each folder for one student's. If they handed in as teams, do "
                "not upload it: grade again with --worksheet."
            )
        )
    return numbered
