"""The inputs that solutions are tried on: public ones, seeded hidden ones, and the instructor's."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import numpy as np

from islab._errors import IslabError
from islab._files import bundled
from islab.grading.assignment import fairness
from islab.grading.assignment.routines import SEASONAL, STOCHASTIC, TREND, TS_PREDICT, Routine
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
    numbers: tuple[int, ...] = ()
    source: str | None = None

    @property
    def public(self) -> bool:
        return self.source is not None

    @property
    def label(self) -> str:
        named = zip(self.routine.inputs[1:], self.numbers, strict=True)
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

    return [
        case(TREND, raw(2, 144), 2),
        case(TREND, raw(4, 72), 1),
        case(TREND, raw(11, 50), 3),
        case(SEASONAL, ysta(3, 67, 2)),
        case(SEASONAL, ysta(11, 100, 2)),
        case(SEASONAL, ysta(4, 72, 1)),
        case(STOCHASTIC, v(8, 67, 2), 4),
        case(STOCHASTIC, v(12, 98, 1), 2),
        case(STOCHASTIC, v(2, 67, 2), 7),
        case(TS_PREDICT, raw(3, 60), 5, 3, 4),
        case(TS_PREDICT, raw(12, 70), 3, 2, 5),
    ]


def hidden_cases(seed: int) -> list[Case]:
    rng = np.random.default_rng(seed)

    def series(lengths: range, season: float, p: int = 0) -> Vector:
        """A trend of degree p, a season `season` times as strong as the noise, and that noise."""
        N = rng.choice(lengths)
        yT = np.polyval(rng.uniform(2, 6, p + 1), np.arange(N) / N) if p else rng.uniform(0.2, 0.6)
        yS = np.resize(rng.normal(size=rng.integers(3, 13)), N)
        noise = np.convolve(rng.normal(size=N + 2), [1, *rng.uniform(-0.7, 0.7, 2)], "valid")
        y: Vector = 10 ** rng.uniform(0, 2) * (yT + season * yS + noise)
        return y

    def fair(draw: Callable[[], Case]) -> Case:
        return next(filter(is_fair, iter(draw, None)))

    def of_trend(p: int, longest: int) -> Case:
        return Case(TREND, series(range(longest // 2, longest), 1, max(p, 1)), (p,))

    def of_seasonal(season: float, low: float, high: float) -> Case:
        drawn = iter(lambda: Case(SEASONAL, series(range(40, 100), season)), None)
        return next(
            case
            for case in drawn
            if low < fairness.unexplained_share(case.series) < high and is_fair(case)
        )

    def of_stochastic(na: int) -> Case:
        return fair(lambda: Case(STOCHASTIC, series(range(60, 140), 0), (na,)))

    def of_ts_predict(season: float, p: int, *numbers: int) -> Case:
        return fair(lambda: Case(TS_PREDICT, series(range(45, 60), season, p), numbers))

    return [
        *(of_trend(p, longest) for p, longest in enumerate([120, 120, 120, 58, 21])),
        # Strong seasons, one on each side of E/4, and none.
        *(of_seasonal(4, 0, 0.1) for _ in range(2)),
        of_seasonal(1, 0.2, 0.25),
        of_seasonal(1, 0.25, 0.32),
        of_seasonal(0, 0.35, 1),
        *(of_stochastic(na) for na in (1, 3, 5, 8, 12)),
        of_ts_predict(4, 1, 5, 2, 3),
        of_ts_predict(3, 2, 7, 3, 4),
        of_ts_predict(0, 1, 4, 2, 6),
    ]


def instructor_cases(paths: Sequence[Path], notes: list[str]) -> Iterator[Case]:
    """Hidden cases from files and folders of series. `notes` is told of what is left out."""
    for path in paths:
        found = list(chain.from_iterable(_from_series(y) for y in _series_in(path, notes)))
        if not found:
            raise IslabError(
                f"{path} gives no case. --data needs series of {_SHORTEST} samples or more."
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
        return case.numbers[0] <= fairness.moderate_degree(x.size)
    if case.routine is SEASONAL:
        return fairness.clear_period(x)
    if case.routine is STOCHASTIC:
        return fairness.stable_noise(x, *case.numbers)
    K, Pmax, Na = case.numbers
    if not all(fairness.clear_model(x[:-K], p, Na) for p in range(Pmax + 1)):
        return False
    second, best = np.sort(ts_predict(x, K, Pmax, Na).PQ_grid, axis=None)[-2:]
    return bool(best - second > 1e-3)
