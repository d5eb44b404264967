"""settled.toml, in which the instructor gives their own mark for a student's routine.

The file is the instructor's: islab only adds a blank entry for each mark that needs a person.
"""

import json
import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from textwrap import fill
from typing import Any

from islab._errors import IslabError
from islab.grading.feedback.results import StudentResult
from islab.grading.marking.marks import Pending, Settlement
from islab.language import tr
from islab.series.reading.text import decode

NAME, _FORMAT = "settled.toml", 1
_KEYS = {"mark": (int, float), "out_of": (int, float), "comment": (str,), "upload": (str,)}
_SHORT = 8  # of an upload's digest


class Settlements:
    """`points` gives those of each routine that is being graded."""

    def __init__(self, out: Path, points: Mapping[str, float]) -> None:
        self.path, self._points = out / NAME, points
        self._entries: dict[tuple[str, str], dict[str, Any]] = {}
        try:
            self._read()
        except (IslabError, tomllib.TOMLDecodeError) as error:
            raise IslabError(f"{self.path}: {error}") from None

    def of(self, student: str) -> dict[str, Settlement]:
        """By routine. A mark keeps its share if the rubric has changed the points since."""
        return {
            routine: Settlement(
                entry["mark"] / entry.get("out_of", points) * points,
                " ".join(entry.get("comment", "").split()),
            )
            for routine, points in self._points.items()
            if "mark" in (entry := self._entries.get((student, routine), {}))
        }

    def doubts(self, uploads: Mapping[str, str]) -> list[str]:
        """What the instructor should look at, given each student's upload's digest."""
        doubts = []
        for (student, routine), entry in self._entries.items():
            where = {"path": self.path, "student": student, "routine": routine}
            if "mark" not in entry:
                if entry.get("comment"):
                    text = tr("{path} has a comment but no mark for {student}, {routine}.", **where)
                    doubts.append(text)
            elif student not in uploads or routine not in self._points:
                doubts.append(
                    tr("{path} settles {student}, {routine}, which was not graded here.", **where)
                )
            elif not uploads[student].startswith(entry.get("upload", "")):
                doubts.append(
                    tr(
                        "{student} has handed in other files since you settled {routine}. Your "
                        "mark stands: remove it from {path} to have the new work marked.",
                        **where,
                    )
                )
        return doubts

    def invite(self, results: Sequence[StudentResult], uploads: Mapping[str, str]) -> list[str]:
        """Add the blank entries that are lacking, and return a note on where they are."""
        waiting = [
            (result, routine)
            for result in results
            for routine, each in result["routines"].items()
            if each["pending"] == Pending.PERSON
        ]
        if not waiting:
            return []
        blanks = "".join(
            _blank(result, routine, uploads[result["student"]])
            for result, routine in waiting
            if (result["student"], routine) not in self._entries
        )
        # They are a convenience: none is added to a file that is locked, or that they would spoil.
        with suppress(OSError, ValueError):
            present = self.path.read_text(encoding="utf-8-sig") if self.path.exists() else ""
            tomllib.loads(present + blanks)
            with self.path.open("a", encoding="utf-8") as stream:
                stream.write(blanks if present.strip() else _heading() + blanks)
        return [tr("Give the marks that need a person in {path}, and grade again.", path=self.path)]

    def _read(self) -> None:
        content = self.path.read_bytes() if self.path.exists() else b""
        students = tomllib.loads(decode(content, None, [])) if content.strip() else {}
        if students.pop("format", _FORMAT) != _FORMAT:
            raise IslabError(tr("a newer islab wrote it. Upgrade islab."))
        spelling = {name.lower(): name for name in self._points}
        for student, routines in students.items():
            entries = routines if isinstance(routines, dict) else {"": routines}
            for name, entry in entries.items():
                routine = spelling.get(name.lower(), name)
                self._check(student, routine, entry)
                self._entries[student, routine] = entry

    def _check(self, student: str, routine: str, entry: Any) -> None:
        if not isinstance(entry, dict) or any(
            type(value) not in _KEYS.get(key, ()) for key, value in entry.items()
        ):
            raise IslabError(
                tr(
                    "cannot understand the entry of {student}. Under a line such as {example}, "
                    'write mark = 80 and comment = "...".',
                    student=student,
                    example=_table(student, next(iter(self._points))),
                )
            )
        most = entry.get("out_of", self._points.get(routine, 1e9))
        if not (0 <= entry.get("mark", 0) <= most and 0 < most <= 1e9):
            raise IslabError(
                tr(
                    "the mark under {entry} must be between 0 and {most:g}.",
                    entry=_table(student, routine),
                    most=most,
                )
            )


def _heading() -> str:
    advice = tr(
        "Your own marks. To give one, remove the # before mark, write the number, and grade again "
        "with the same --out. The student sees the comment. You may add any student and routine."
    )
    return f"{_remark(advice)}\nformat = {_FORMAT}\n"


def _blank(result: StudentResult, routine: str, upload: str) -> str:
    each = result["routines"][routine]
    why = " ".join([*result["problems"], *each["findings"]])
    return (
        f"\n\n{_table(result['student'], routine)}\n{_remark(why)}\n"
        f'# mark = 0\nout_of = {each["points"]:g}\ncomment = ""\nupload = "{upload[:_SHORT]}"\n'
    )


def _table(student: str, routine: str) -> str:
    return f"[{json.dumps(student, ensure_ascii=False)}.{routine}]"


def _remark(text: str) -> str:
    """A file's name or an error's message must not break out of the comment."""
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return fill(text, 96, initial_indent="# ", subsequent_indent="# ")
