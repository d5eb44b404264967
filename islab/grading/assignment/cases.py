"""The inputs that solutions are tried on: public ones, seeded hidden ones, and the instructor's."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from islab._errors import IslabError
from islab._files import bundled
from islab.grading.assignment import fairness
from islab.grading.assignment.composition import continued
from islab.grading.assignment.drawn import DRAWERS
from islab.grading.assignment.routines import (
    ROUTINES,
    SEASONAL,
    STOCHASTIC,
    TREND,
    TS_PREDICT,
    Routine,
)
from islab.language import tr
from islab.models.inputs import Vector
from islab.models.prediction.predict import ts_predict
from islab.models.season.seasonal import seasonal
from islab.models.trend import trend
from islab.series import load_series

# Of an instructor's series. Students' loops are slow, and short series tie too easily.
_SHORTEST, _LONGEST = 24, 200


@dataclass(frozen=True, eq=False)
class Case:
    """One call: `routine(series, *numbers)`. Only a public case has a `source` to show."""

    routine: Routine
    series: Vector
    numbers: tuple[Any, ...] = ()  # whole, in the course's four routines
    source: str | None = None

    @property
    def public(self) -> bool:
        return self.source is not None

    @property
    def named(self) -> dict[str, Any]:
        return dict(zip(self.routine.inputs[1:], self.numbers, strict=False))

    @property
    def label(self) -> str:
        named = self.named.items()
        return ", ".join([str(self.source), *(f"{name} = {value}" for name, value in named)])


def public_cases() -> list[Case]:
    """Between them, they expose every known mistake."""

    def raw(n: int, N: int) -> tuple[Vector, str]:
        return load_series(n, data=bundled("STdata")).y[:N], f"ST{n}(1:{N})"

    def ysta(n: int, N: int, p: int) -> tuple[Vector, str]:
        y, source = raw(n, N)
        return trend(y, p).ysta, f"ysta = trend({source}, {p})"

    def v(n: int, N: int, p: int) -> tuple[Vector, str]:
        y, source = raw(n, N)
        return seasonal(trend(y, p).ysta).v, f"v = seasonal(trend({source}, {p}))"

    def case(routine: Routine, data: tuple[Vector, str], *numbers: int) -> Case:
        return Case(routine, data[0], numbers, data[1])

    def decided(data: tuple[Vector, str], K: int, Pmax: int, Na: int) -> Case:
        p, na = fairness.best_fitting(data[0], Pmax, Na)
        y = continued(data[0], K, p, na, np.cos(2 * np.arange(K)))
        return Case(
            TS_PREDICT,
            y,
            (K, Pmax, Na),
            tr("{series} and {K} made-up samples", series=data[1], K=K),
        )

    # A longer period usually fits better than 2, but none of them reaches the samples 45 and 46.
    n = np.arange(1, 48)
    alternating = raw(12, 47)[0] / 8 + n / 5 + (3 + 3 * np.isin(n, [45, 46])) * (-1.0) ** n
    short = [3, -2, 3, -3, 3, -2, 2, -3, 6, -6, 3]

    return [
        case(TREND, raw(2, 144), 2),
        case(TREND, raw(4, 72), 1),
        case(TREND, raw(11, 50), 3),
        case(SEASONAL, ysta(3, 67, 2)),
        case(SEASONAL, ysta(11, 100, 2)),
        case(SEASONAL, ysta(4, 72, 1)),
        case(SEASONAL, (np.array(short, float), f"ysta = {short}")),
        case(STOCHASTIC, v(8, 67, 2), 4),
        case(STOCHASTIC, v(12, 98, 1), 2),
        case(STOCHASTIC, v(2, 67, 2), 7),
        case(TS_PREDICT, raw(12, 70), 3, 2, 3),
        decided(raw(3, 55), 5, 2, 3),
        decided((alternating, tr("47 samples of period 2")), 4, 2, 2),
    ]


class Use(IntEnum):
    HIDDEN = 0  # they count for the mark
    SMALL = 1  # quick enough to try thousands of edits on
    FRESH = 2  # they confirm a repair, and play no part in finding it


def hidden_cases(seed: int) -> list[Case]:
    return [case for name in ROUTINES for case in drawn_cases(name, seed, Use.HIDDEN)]


@cache
def drawn_cases(name: str, seed: int, use: Use) -> list[Case]:
    rng = np.random.default_rng([seed, use, list(ROUTINES).index(name)])
    return [Case(ROUTINES[name], *inputs) for inputs in DRAWERS[name](rng, use is Use.SMALL)]


@dataclass(frozen=True)
class Practice:
    """The cases that serve repairs. Those of an instructor's routine are `answered` beforehand."""

    seed: int
    answered: Mapping[tuple[str, Use], list[Case]] = field(default_factory=dict)

    def cases(self, name: str, use: Use) -> list[Case]:
        if (name, use) in self.answered:
            return self.answered[name, use]
        return drawn_cases(name, self.seed, use)


def instructor_cases(paths: Sequence[Path], notes: list[str]) -> Iterator[Case]:
    """Hidden cases from files and folders of series. `notes` is told of what is left out."""
    for path in paths:
        found = list(chain.from_iterable(_from_series(y) for y in _series_in(path, notes)))
        if not found:
            raise IslabError(
                tr(
                    "{path} gives no case. --data needs series of {N} samples or more.",
                    path=path,
                    N=_SHORTEST,
                )
            )
        yield from found


def _series_in(path: Path, notes: list[str]) -> Iterator[Vector]:
    if not path.is_dir():
        yield load_series(path).y
        return
    for file in sorted(path.glob("[!.]*.*")):
        if file.is_file() and not file.stem.lower().endswith("_sta"):
            try:
                yield load_series(file).y
            except IslabError:
                notes.append(tr("{file} is not a series and was left out.", file=file.name))


def _from_series(y: Vector) -> Iterator[Case]:
    y = y[:_LONGEST]
    if y.size >= _SHORTEST:
        ysta = trend(y, 2).ysta
        cases = [
            Case(TREND, y, (2,)),
            Case(SEASONAL, ysta),
            Case(STOCHASTIC, seasonal(ysta).v, (4,)),
            Case(TS_PREDICT, y, (5, 2, 4)),
        ]
        yield from filter(is_fair, cases)


def is_fair(case: Case) -> bool:
    """Whether the answer follows from the course, with nothing that only islab decides."""
    x = case.series
    if case.routine is TREND:
        return bool(case.numbers[0] <= fairness.moderate_degree(x.size))
    if case.routine is SEASONAL:
        return fairness.clear_period(x)
    if case.routine is STOCHASTIC:
        return fairness.stable_noise(x, *case.numbers)
    K, Pmax, Na = case.numbers
    if not all(fairness.clear_model(x[:-K], p, Na) for p in range(Pmax + 1)):
        return False
    second, best = np.sort(ts_predict(x, K, Pmax, Na).PQ_grid, axis=None)[-2:]
    return bool(best - second > 1e-3)
