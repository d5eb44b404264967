"""Where a wrong routine first goes astray, and how that output relates to the right one."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from islab.grading.marking.judge import Verdict
from islab.language import later
from islab.models.inputs import Vector
from islab.octave.comparison import Difference

# The outputs in the order in which the course computes them.
_STAGES = "theta yT ysta V P P0 yS v theta_AR lambda2 yAR e ypred sigma2 PQ".split()  # noqa: SIM905


class Astray(NamedTuple):
    """`relation` is a sentence about {name}, or empty if there is no plain one."""

    role: str
    right_before: list[str]
    relation: str


def first_astray(verdicts: Sequence[Verdict]) -> Astray | None:
    """Of the outputs that no known mistake explains."""
    ran = [verdict for verdict in verdicts if not verdict.failure]
    unexplained = {role for verdict in ran for role in verdict.unexplained}
    if not unexplained:
        return None
    marked, wrong = ran[0].weights, {role for verdict in ran for role in verdict.wrong}
    order = [*(r for r in _STAGES if r in marked), *(r for r in marked if r not in _STAGES)]
    role = next(filter(unexplained.__contains__, order))
    before = order[: order.index(role)]
    differences = [d for v in ran for d in v.as_computed if d.name == role and not d.agrees]
    return Astray(role, [] if wrong.intersection(before) else before, _relation(differences))


def _factor(right: Vector, found: Vector) -> float:
    return float(right @ found / (right @ right or 1))


# What each relation would make of the right output, and the fewest elements that can show it.
_RELATIONS: list[tuple[str, int, Callable[[Vector, Vector], Vector]]] = [
    (later("{name} has the right values with the opposite sign."), 1, lambda x, _: -x),
    (later("{name} has the right values in reverse order."), 2, lambda x, _: x[::-1]),
    (later("{name} is the square of what it should be."), 1, lambda x, _: x**2),
    (later("{name} is the square root of what it should be."), 1, lambda x, _: abs(x) ** 0.5),
    (later("{name} is 1 too high."), 1, lambda x, _: x + 1),
    (later("{name} is 1 too low."), 1, lambda x, _: x - 1),
    (
        later("{name} is scaled: it is the right values times one factor."),
        3,
        lambda x, found: x * (_factor(x, found) or 1),
    ),
    (
        later("{name} is shifted: it is the right values plus one constant."),
        3,
        lambda x, found: x + np.mean(found - x),
    ),
    (
        later("{name} is shifted in time: its values come one position late."),
        4,
        lambda x, found: np.r_[found[0], x[:-1]],
    ),
    (
        later("{name} is shifted in time: its values come one position early."),
        4,
        lambda x, found: np.r_[x[1:], found[-1]],
    ),
]


def _relation(differences: Sequence[Difference]) -> str:
    """One that holds on every case where the output is wrong."""
    if any(d.found is None or d.gaps is None or not np.isfinite(d.largest) for d in differences):
        return ""
    longest = max(d.expected.size for d in differences)
    with np.errstate(all="ignore"):
        for sentence, fewest, transform in _RELATIONS:
            if longest >= fewest and all(_holds(d, transform) for d in differences):
                return sentence
        factors = [_factor(*_vectors(d)) for d in differences]
    if longest == 1 and len(factors) > 1 and factors[0] and np.allclose(factors, factors[0]):
        return later("{name} is scaled: it is the right value times one factor.")
    return ""


def _holds(difference: Difference, transform: Callable[[Vector, Vector], Vector]) -> bool:
    right, found = _vectors(difference)
    scale = np.abs(found).max() or 1
    return bool(np.abs(transform(right, found) - found).max() <= 1e-6 * scale)


def _vectors(difference: Difference) -> tuple[Vector, Vector]:
    assert difference.found is not None
    return difference.expected.ravel(), difference.found.ravel()
