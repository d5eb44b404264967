"""Telling which participants each submission belongs to.

The number in a folder's name is a participant's or, for a team, a group's, and the two collide.
So a number alone never decides, and a row that two submissions claim goes to neither.
"""

import html
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from islab.grading.collect.students import Student
from islab.grading.moodle.worksheet import Participant, Worksheet
from islab.language import tr
from islab.series.reading.choices import folded


@dataclass
class Owners:
    """Both are by the submission's name. Before Moodle 4.1 a team has a folder for each member."""

    members: dict[str, list[Participant]] = field(default_factory=dict)
    teams: dict[str, str] = field(default_factory=dict)


def find_owners(students: Sequence[Student], sheet: Worksheet, notes: list[str]) -> Owners:
    """`notes` is told of the submissions that were matched with nobody, and why."""
    everybody, owners = sheet.participants, Owners()
    column = _group_column(students, sheet)
    groups: dict[str, list[Participant]] = {}
    for participant in everybody if column else ():
        groups.setdefault(participant.details[column], []).append(participant)
    claims = {}
    for student in students:
        if group := _group_named(student.full_name, list(groups)):
            claims[student.name] = groups[group]
            continue
        found = [participant for participant in everybody if _is(student, participant)]
        claims[student.name] = found if len(found) == 1 else []
        team = found[0].details[column] if found and column else ""
        if team and _plain(student.full_name).startswith(f"{_plain(team)}-"):
            owners.teams[student.name] = team
    claimed = Counter(participant for found in claims.values() for participant in found)
    numbered = {participant.number: participant for participant in everybody}
    strangers = []
    for student in students:
        found = claims[student.name]
        if found and all(claimed[participant] == 1 for participant in found):
            owners.members[student.name] = found
        elif not found and student.participant and student.participant in numbered:
            row = numbered[student.participant]
            notes.append(
                tr(
                    "No grade was written for {name}: in the worksheet, {label} is {other}.",
                    name=student.name,
                    label=row.label,
                    other=row.name,
                )
            )
        else:
            strangers.append(student.name)
    if strangers:
        names = ", ".join(strangers)
        notes.append(tr("The worksheet has no row of their own for: {names}.", names=names))
    return owners


def _group_column(students: Sequence[Student], sheet: Worksheet) -> int:
    """The one that names most submissions, since a profile's field may be called Group too."""
    names = {_plain(student.full_name) for student in students}

    def named(column: int) -> int:
        return len(names & {_plain(each.details[column]) for each in sheet.participants})

    return max(sheet.group_columns, key=named, default=0)


def _group_named(name: str, groups: Sequence[str]) -> str | None:
    if name in groups:
        return name
    alike = [group for group in groups if _plain(group) == _plain(name)]
    return alike[0] if len(alike) == 1 else None


def _is(student: Student, participant: Participant) -> bool:
    folder, row = _words(student.full_name), _words(participant.name)
    if not student.participant:
        return folder == row or folded(student.full_name) in map(folded, participant.details)
    # Either side may add a middle name, and the folder a group's name or a user name.
    agree = row == folder or (min(len(row), len(folder)) > 1 and (row < folder or folder < row))
    anonymous = folder == _words(re.sub(r"\d", "", participant.label))
    return participant.number == student.participant and (agree or anonymous)


def _plain(name: str) -> str:
    """A name as it survives in a file's name, without case or accents.

    >>> _plain("Echipa_1: R&D") == _plain("echipa 1 Ramp;D")
    True
    """
    name = re.sub(r"""amp;|[&<>"`|':\\/*?]""", "", folded(html.unescape(name)))
    return " ".join(name.replace("_", " ").split())


def _words(name: str) -> set[str]:
    return set(re.findall(r"\w+", _plain(name)))
