"""What a student earned."""

from dataclasses import dataclass
from enum import StrEnum

from islab.grading.judge import Verdict
from islab.grading.mistakes import Mistake
from islab.grading.routines import Routine
from islab.grading.solutions import Solution
from islab.language import later


class Pending(StrEnum):
    """Why there is no number. grades.csv holds these very words, in any language."""

    PERSON = later("needs a person")
    NOT_RUN = later("not run")


Grade = float | Pending


@dataclass(frozen=True)
class Mark:
    """For one routine, out of `points`. Without a `solution`, none was found."""

    routine: Routine
    points: float
    solution: Solution | None = None
    verdicts: tuple[Verdict, ...] = ()
    pending: Pending | None = None
    remark: str = ""  # why it is pending, where the verdicts do not say

    @property
    def share(self) -> float:
        return sum(verdict.share for verdict in self.verdicts) / (len(self.verdicts) or 1)

    @property
    def grade(self) -> Grade:
        return self.pending or round(self.points * self.share, 2)

    @property
    def mistakes(self) -> list[Mistake]:
        return list(dict.fromkeys(m for each in self.verdicts for m in each.diagnosis.mistakes))


@dataclass(frozen=True)
class Report:
    """For one student, out of `points`. `problems` are files that could not be read."""

    marks: tuple[Mark, ...]
    points: float
    problems: tuple[str, ...] = ()

    @property
    def pending(self) -> Pending | None:
        return next((mark.pending for mark in self.marks if mark.pending), None)

    @property
    def copied(self) -> bool:
        return any(mark.solution and mark.solution.copied for mark in self.marks)

    @property
    def share(self) -> float:
        earned = sum(mark.points * mark.share for mark in self.marks)
        return earned / sum(mark.points for mark in self.marks)

    @property
    def grade(self) -> Grade:
        return self.pending or round(self.points * self.share, 2)
