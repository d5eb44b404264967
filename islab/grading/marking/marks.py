"""What a student earned."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import PurePosixPath
from typing import NamedTuple

from islab.grading.assignment.routines import Routine
from islab.grading.collect.solutions import Files, Solution
from islab.grading.execute.calling import Calling
from islab.grading.marking.judge import Verdict
from islab.grading.marking.mistakes import Flaw, Mistake
from islab.language import later


class Pending(StrEnum):
    """Why there is no number. grades.csv holds these very words, in any language."""

    PERSON = later("needs a person")
    NOT_RUN = later("not run")


Grade = float | Pending


class Check(NamedTuple):
    """One of the equal requirements of a test program. `sentence` says how it was met, or not."""

    passed: bool
    sentence: str


class Settlement(NamedTuple):
    """The instructor's own mark for a routine, in points, which replaces islab's."""

    points: float
    comment: str = ""


class Repair(NamedTuple):
    """One edit. `before` is the whole lines from `line` on; a line that is added has none."""

    file: PurePosixPath
    line: int
    before: str
    after: str | None  # None where only a hint is wanted


@dataclass(frozen=True)
class Mark:
    """For one routine, out of `points`. Without a `solution`, none was found."""

    routine: Routine
    points: float
    solution: Solution | None = None
    verdicts: tuple[Verdict, ...] = ()
    pending: Pending | None = None
    remark: str = ""  # why it is pending, where the verdicts do not say
    checks: tuple[Check, ...] = ()  # a test program has these in the place of verdicts,
    drawn: tuple[bytes, ...] = ()  # and its figures, redrawn as PNG
    settlement: Settlement | None = None
    calling: Calling | None = None
    repairs: tuple[Repair, ...] = ()  # after them it passes every case
    slip: float = 1.0  # the share that each of them costs
    code: Files = field(default_factory=dict)  # the repaired files, as they were handed in
    # If a slip in another routine spoilt this one, `verdicts` are those without that slip.
    as_handed_in: tuple[Verdict, ...] = ()

    def as_hint(self) -> "Mark":
        """With the faulty lines, but nothing of how to mend them."""
        return replace(self, repairs=tuple(each._replace(after=None) for each in self.repairs))

    @property
    def is_hint(self) -> bool:
        return any(repair.after is None for repair in self.repairs)

    def settled(self, settlement: Settlement) -> "Mark":
        return replace(self, pending=None, settlement=settlement)

    @property
    def share(self) -> float:
        if self.settlement:
            return self.settlement.points / self.points
        if self.checks or self.slip == 1:
            return self.outputs_share
        repaired = 1 - self.slip * len(self.repairs) if self.repairs else 0
        return max(self.outputs_share, self.marked_share, repaired)

    @property
    def marked_share(self) -> float:
        """What its outputs earn, once other routines' slips are left out."""
        return _share(self.verdicts)

    @property
    def outputs_share(self) -> float:
        """What it earns as it was handed in."""
        if self.checks:
            return sum(check.passed for check in self.checks) / len(self.checks)
        return _share(self.as_handed_in or self.verdicts)

    @property
    def is_right(self) -> bool:
        return self.outputs_share == 1 and not self.pending

    @property
    def grade(self) -> Grade:
        return self.pending or round(self.points * self.share, 2)

    @property
    def mistakes(self) -> list[Mistake]:
        if self.is_hint:
            return []
        named = [mistake for each in self.verdicts for mistake in each.diagnosis.mistakes]
        # A search that compares miscomputed predictions is not itself at fault.
        if not any("ypred" in verdict.wrong for verdict in self.verdicts):
            named += [verdict.choice for verdict in self.verdicts if verdict.choice]
        return list(dict.fromkeys(named))

    @property
    def flaws(self) -> frozenset[Flaw]:
        return frozenset(flaw for verdict in self.verdicts for flaw in verdict.diagnosis.flaws)

    @property
    def is_explained(self) -> bool:
        """Whether all that is wrong with it is known."""
        return not any(verdict.failure or verdict.unexplained for verdict in self.verdicts)


def _share(verdicts: tuple[Verdict, ...]) -> float:
    return sum(verdict.share for verdict in verdicts) / (len(verdicts) or 1)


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
