"""Finding a test program among a student's files."""

import re
from pathlib import PurePosixPath

from islab.grading.assignment.routines import PROGRAMS, ROUTINES, Routine
from islab.grading.collect.files import CODE
from islab.grading.collect.solutions import Files

_MOST_TRIED = 3


def find_programs(files: Files, name: str) -> list[PurePosixPath]:
    """The files named after it, such as ISLAB_8B.m, islab8b_Ana.py and lab_8B (2).m, best first."""
    spelling = re.compile(
        rf"(lab\w{{0,6}}?|test|tema|main|^)[\W_]*8[\W_]*{name[-1]}(?![a-z])", re.I
    )
    found = [path for path in files if path.suffix in CODE and spelling.search(path.stem)]

    def rank(path: PurePosixPath) -> tuple[object, ...]:
        return "final" not in str(path).lower(), path.stem != name, len(path.parts), path

    return sorted(found, key=rank)[:_MOST_TRIED]


def likely_programs(files: Files, program: Routine) -> list[PurePosixPath]:
    """Files of other names, such as main.m, that call the program's routine and draw."""
    assert program.tests
    taken = {path for name in PROGRAMS for path in find_programs(files, name)}
    call = re.compile(rf"^(?!\s*(def|function)\b)[^%#\n]*\b{program.tests.name} *\(".encode(), re.M)
    return sorted(
        path
        for path, source in files.items()
        if path.suffix in CODE and path not in taken and path.stem.lower() not in ROUTINES
        if call.search(source) and re.search(rb"\b(plot|stem) *\(", source)
    )[:_MOST_TRIED]
