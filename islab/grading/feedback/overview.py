"""The class's overview, as HTML."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from islab.grading.copying.excerpts import side_by_side
from islab.grading.copying.pairs import Likeness, Pair
from islab.grading.feedback.results import RepairResult, StudentResult
from islab.language import tr
from islab.pages import render

_MOST_MISTAKES = 15
_MOST_PAIRS = 100  # twenty who share one solution make 190 pairs


class _SameRepair(NamedTuple):
    routine: str
    example: RepairResult
    students: list[str]


def index_page(
    results: Sequence[StudentResult],
    pages: Mapping[str, Path],
    likeness: Likeness,
    notes: Sequence[str],
) -> str:
    """`pages` has the relative path of each student's feedback, where there is one."""
    alike, more = _alike(likeness.pairs)
    return render(
        "grading/feedback/index.html",
        results=results,
        links={name: quote(path.as_posix()) for name, path in pages.items()},
        commonest=_commonest(results),
        repairs=_same_repairs(results, likeness),
        alike=alike,
        more=more,
        notes=notes,
        shown=shown_mark,
        side_by_side=side_by_side,
    )


def shown_mark(mark: float | None, pending: str | None) -> str:
    return tr(pending) if pending else f"{mark:g}"


def _commonest(results: Sequence[StudentResult]) -> list[tuple[tuple[str, str], int]]:
    """Named mistakes come first: those are the ones to go over in class."""
    marks = [x for result in results for x in result["routines"].items() if not x[1]["pending"]]
    named = {text for _, each in marks for text in each["mistakes"]}
    counts = Counter((routine, text) for routine, each in marks for text in each["findings"])
    ranked = sorted(counts.items(), key=lambda item: (item[0][1] not in named, -item[1], item[0]))
    return ranked[:_MOST_MISTAKES]


def _same_repairs(results: Sequence[StudentResult], likeness: Likeness) -> list[_SameRepair]:
    """The students whom each edit mends, whatever they call their variables; most first."""
    groups: dict[object, _SameRepair] = {}
    for result in results:
        student = result["student"]
        for routine, each in result["routines"].items():
            code = likeness.prints[routine].get(student)
            for repair in each["repairs"]:
                key = routine, code.edit(repair) if code else (repair["before"], repair["after"])
                group = groups.setdefault(key, _SameRepair(routine, repair, []))
                if student not in group.students:
                    group.students.append(student)
    return sorted(groups.values(), key=lambda group: -len(group.students))


def _alike(pairs: Sequence[Pair]) -> tuple[dict[tuple[str, str], list[Pair]], int]:
    """By the two students: the likeliest, and any that name a new one. Then how many are left."""
    by_students: dict[tuple[str, str], list[Pair]] = {}
    for pair in pairs:
        by_students.setdefault(pair.students, []).append(pair)
    shown: dict[tuple[str, str], list[Pair]] = {}
    named: set[str] = set()
    for students, own in by_students.items():
        if len(shown) < _MOST_PAIRS or not named.issuperset(students):
            shown[students] = own
            named.update(students)
    return shown, len(by_students) - len(shown)
