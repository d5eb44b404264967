"""`forecast` on made-up hourly series with a day and a week, and `islab smooth` on a long file."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from measure import Rows, at_most, both
from scipy.signal import lfilter
from statsforecast.models import MSTL

import islab

_WEEK = 168


def hourly() -> Rows:
    series = [_hourly(seed) for seed in range(30)]
    theirs, their_time = _run(lambda y: MSTL([24, _WEEK]).forecast(y, _WEEK)["mean"], series)
    for how, period in (("given", (24, _WEEK)), ("found", None)):
        ours, our_time = _run(lambda y, P=period: islab.forecast(y, _WEEK, period=P).ypred, series)
        what = f"`forecast`, hourly, periods {how}"
        yield f"{what}: mean error", f"{ours:.2f} (MSTL {theirs:.2f})", "≤ MSTL's", ours <= theirs
        spent = f"{our_time / their_time:.2f} ({both(our_time, their_time)})"
        yield f"{what}: time over MSTL's", spent, "< 1", our_time < their_time


def smooth() -> Rows:
    n = np.arange(200_000)
    noise = np.random.default_rng(0).normal(size=(2, n.size))
    y = 100 + 1e-4 * n + 10 * np.sin(2 * np.pi * n / 24) + 2 * noise[0] + 0.05 * noise[1].cumsum()
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(Path(folder, "long.csv"), y, fmt="%.5f")

        def seconds(command: str) -> float:
            began = time.perf_counter()
            words = [sys.executable, "-m", "islab", command, "long.csv"]
            subprocess.run(words, cwd=folder, check=True, capture_output=True)
            return time.perf_counter() - began

        times = np.min([[seconds("smooth"), seconds("8B")] for _ in range(2)], axis=0)
    yield at_most("`islab smooth`, N = 200,000, over `islab 8B`", *times, 3)


def _hourly(seed):
    """Four to twelve weeks, and one more to predict."""
    rng = np.random.default_rng(seed)
    t = np.arange(_WEEK * rng.integers(5, 14) + rng.integers(24))
    day = sum(
        rng.uniform(3, 15) / k * np.sin(2 * np.pi * (k * t / 24 + rng.random())) for k in (1, 2, 3)
    )
    weekend = t // 24 % 7 > 4
    week = [-12 * weekend, 8 * np.sin(2 * np.pi * t / _WEEK), (-8 - day / 2) * weekend][seed % 3]
    wander = rng.choice([0, 0.1]) * rng.normal(size=t.size).cumsum()
    noise = lfilter([1], [1, -rng.choice([0, 0.6, 0.85])], rng.normal(0, 2, t.size))
    return 100 + rng.uniform(-0.003, 0.01) * t + wander + day + week + noise


def _run(method, series):
    """The mean absolute error over the last week of each series, and the time taken."""
    method(series[0])  # imports are not forecasting
    began = time.process_time()
    errors = [np.abs(method(y[:-_WEEK]) - y[-_WEEK:]).mean() for y in series]
    return np.mean(errors), time.process_time() - began
