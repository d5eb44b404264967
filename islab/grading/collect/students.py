"""Telling whose each file is, in a folder per student or in Moodle's download."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import count
from pathlib import PurePosixPath

from islab.grading.collect.files import CODE, OPAQUE, Entry, safe_name
from islab.language import tr

# A folder, or in the flat layout the start of a file's name. The default group has no id.
_MOODLE = re.compile(r"(?P<name>.+?)(?:_(?P<id>\d+))?_assignsubmission_[a-z]+_?(?P<file>.*)")


@dataclass
class Student:
    full_name: str
    participant: str | None  # Moodle's number; for a team it is the group's
    entries: list[Entry] = field(default_factory=list)
    name: str = ""  # the full name, told apart from any namesake's
    page: str = ""  # the feedback's file name


def find_students(entries: list[Entry], notes: list[str]) -> list[Student]:
    """The class, by name. `notes` is told of files that belong to nobody."""
    students: dict[object, Student] = {}
    strays = []
    for entry in entries:
        first, *rest = entry.parts
        if moodle := _MOODLE.fullmatch(first):
            key: object = moodle["name"], moodle["id"]
            owner = Student(moodle["name"], moodle["id"])
            rest = [moodle["file"], *rest] if moodle["file"] else rest
            rest = [f"files{rest[0]}"] if rest == [".zip"] else rest
        elif rest or not entry.open:
            key, owner = first, Student(first, None)
        elif entry.suffix in {".zip", *OPAQUE}:
            key, owner, rest = first, Student(PurePosixPath(first).stem, None), [first]
        else:
            strays.append(first)
            continue
        student = students.setdefault(key, owner)
        if rest:
            student.entries.append(entry._replace(parts=tuple(rest)))
    if strays:
        files = ", ".join(strays[:5]) + ", ..." * (len(strays) > 5)
        notes.append(tr("These files belong to no student: {files}.", files=files))
    ordered = sorted(students.values(), key=lambda s: (s.full_name.casefold(), s.participant or ""))
    _give_names(ordered)
    return ordered


def unwrapped(entries: list[Entry]) -> list[Entry]:
    """The entries without the single folder that zipping or unzipping a class put around it."""
    if len({entry.parts[0] for entry in entries}) != 1 or _MOODLE.fullmatch(entries[0].parts[0]):
        return entries
    inside = [entry._replace(parts=entry.parts[1:]) for entry in entries if entry.parts[1:]]
    if any(_MOODLE.fullmatch(entry.parts[0]) for entry in inside):
        return inside
    # A class has several members and no loose code; one student has a routine only once.
    if any(len(entry.parts) == 1 and entry.suffix in CODE for entry in inside):
        return entries
    code = Counter(entry.parts[-1].lower() for entry in inside if entry.suffix in CODE)
    zips = sum(len(entry.parts) == 1 and entry.suffix == ".zip" for entry in inside)
    return inside if max([zips, *code.values()]) > 1 else entries


def _give_names(students: list[Student]) -> None:
    namesakes = Counter(student.full_name.casefold() for student in students)
    names: set[str] = set()
    pages: set[str] = set()
    for student in students:
        name = student.full_name
        if student.participant and namesakes[name.casefold()] > 1:
            name += f" ({student.participant})"
        student.name = _unused(name, names)
        student.page = _unused(safe_name(student.name), pages) + ".html"


def _unused(name: str, taken: set[str]) -> str:
    numbered = (f"{name} ({n})" if n > 1 else name for n in count(1))
    name = next(each for each in numbered if each.casefold() not in taken)
    taken.add(name.casefold())
    return name
