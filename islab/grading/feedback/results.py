"""A student's marks as plain data: an entry of results.json, and what `check --json` prints."""

from textwrap import dedent
from typing import TypedDict

from islab.grading.feedback.explanation import findings
from islab.grading.marking.marks import Mark, Repair, Report
from islab.language import tr

FORMAT = 1


class RepairResult(TypedDict):
    file: str
    line: int
    before: str
    after: str | None  # None with --hint


class RoutineResult(TypedDict):
    mark: float | None  # None while it is pending
    outputs_mark: float | None
    points: float
    pending: str | None
    file: str | None
    mistakes: list[str]  # those of the findings that the catalogue names
    findings: list[str]
    repairs: list[RepairResult]


class StudentResult(TypedDict):
    student: str
    total: float | None
    points: float
    share: float | None  # total / points, unrounded
    pending: str | None
    copied: bool  # from islab's own code
    problems: list[str]
    routines: dict[str, RoutineResult]


def student_result(name: str, report: Report) -> StudentResult:
    return {
        "student": name,
        "total": None if report.pending else float(report.grade),
        "points": report.points,
        "share": None if report.pending else report.share,
        "pending": report.pending and report.pending.value,
        "copied": report.copied,
        "problems": list(report.problems),
        "routines": {mark.routine.name: _routine_result(mark) for mark in report.marks},
    }


def _routine_result(mark: Mark) -> RoutineResult:
    return {
        "mark": None if mark.pending else float(mark.grade),
        "outputs_mark": None if mark.pending else round(mark.points * mark.outputs_share, 2),
        "points": mark.points,
        "pending": mark.pending and mark.pending.value,
        "file": str(mark.solution.path) if mark.solution else None,
        "mistakes": [tr(mistake.sentence) for mistake in mark.mistakes],
        "findings": findings(mark),
        "repairs": list(map(_repair_result, mark.repairs)),
    }


def _repair_result(repair: Repair) -> RepairResult:
    return {
        "file": str(repair.file),
        "line": repair.line,
        "before": dedent(repair.before),
        "after": repair.after and dedent(repair.after),
    }
