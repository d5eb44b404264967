"""How near a version has come to being right."""

from collections.abc import Iterable
from typing import NamedTuple

from islab.grading.marking.judge import Verdict
from islab.octave.comparison import Difference


class Progress(NamedTuple):
    """Of one case or several. The greater is the nearer, so the fields are in order of weight."""

    cases: int = 0  # that are right
    outputs: float = 0  # that are right
    ran: int = 0  # cases without a crash
    nearness: float = 0  # of the other outputs
    steps: int = 0  # before a crash,
    line: int = 0  # and where it is


def progress_of(verdict: Verdict) -> Progress:
    marked = [*verdict.differences, *(d for d in verdict.as_computed if d.name in verdict.weights)]
    nearness = sum(map(_nearness, marked))
    return Progress(verdict.share == 1, sum(d.agrees for d in marked), 1, round(nearness, 6))


def total(each: Iterable[Progress]) -> Progress:
    return Progress(*map(sum, zip(*each, strict=True)))


def _nearness(difference: Difference) -> float:
    """A point each for the right size, for the share of right elements, and for a small error."""
    if difference.gaps is None:
        return 0
    right = difference.gaps <= difference.tolerance * difference.scale
    return 1 + int(right.sum()) / (right.size or 1) + 1 / (1 + 10 * difference.relative)
