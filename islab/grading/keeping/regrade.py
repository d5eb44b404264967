"""Keeping each student's marks and page, so that a later run grades only what has changed.

They are kept in a file whose name is a digest of everything that they depend on.
"""

import hashlib
import json
import sys
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from islab._files import PACKAGE
from islab.grading.collect.files import Upload
from islab.grading.collect.students import Student
from islab.grading.examiner import Examiner
from islab.grading.execute.sandbox import libraries
from islab.grading.feedback.results import StudentResult
from islab.grading.keeping.outbox import Outbox
from islab.grading.marking.marks import Pending, Settlement
from islab.language import language
from islab.octave.packages import installed_packages
from islab.octave.runner import octave_version

_FOLDER, _FORMAT = ".islab-graded", 1
_SOURCES = {".py", ".m", ".html", ".toml"}


class Graded(NamedTuple):
    result: StudentResult
    page: str


class Keeper:
    def __init__(self, outbox: Outbox, examiner: Examiner) -> None:
        self._outbox = outbox
        self._setting = _digest([examiner.fingerprint, language(), *_tools(examiner), *_own_code()])

    def key(self, student: Student, upload: str, settled: Mapping[str, Settlement]) -> str:
        return _digest([self._setting, student.name, upload, sorted(settled.items())])

    def recall(self, key: str) -> Graded | None:
        name = f"{_FOLDER}/{key}.json"
        try:
            content = (self._outbox.folder / name).read_bytes()
            kept = json.loads(content)
            graded = Graded(kept["result"], kept["page"])
        except (OSError, ValueError, LookupError, TypeError):  # it only has to be graded again
            return None
        self._outbox.attempt(name, content)  # so that the sweep leaves it
        return graded

    def keep(self, key: str, graded: Graded) -> None:
        """What was not run is the machine's fault, and is tried again."""
        if all(each["pending"] != Pending.NOT_RUN for each in graded.result["routines"].values()):
            kept = {"format": _FORMAT, **graded._asdict()}
            self._outbox.attempt(f"{_FOLDER}/{key}.json", json.dumps(kept))

    def forget_the_rest(self) -> None:
        self._outbox.sweep(_FOLDER, r"\w+\.json")


def upload_digest(student: Student, upload: Upload) -> str:
    """The names count too: the feedback lists them when it finds no routine."""
    names = sorted(entry.parts[-1] for entry in student.entries if entry.open)
    files = (part for path, data in sorted(upload.files.items()) for part in (str(path), data))
    return _digest([names, *files])


def _tools(examiner: Examiner) -> list[object]:
    """Installing a package that a solution lacked must change its mark."""
    sandbox = examiner.sandbox
    python = sorted(path.name for each in libraries() for path in each.glob("*.dist-info"))
    octave = sandbox.octave and (octave_version(), installed_packages(sandbox.octave).names)
    return [sys.version, python, octave, bool(sandbox.bubblewrap)]


def _own_code() -> list[bytes]:
    return [path.read_bytes() for path in sorted(PACKAGE.rglob("*")) if path.suffix in _SOURCES]


def _digest(parts: Iterable[object]) -> str:
    whole = hashlib.sha256()
    for part in parts:
        whole.update(
            hashlib.sha256(part if isinstance(part, bytes) else ascii(part).encode()).digest()
        )
    return whole.hexdigest()[:32]
