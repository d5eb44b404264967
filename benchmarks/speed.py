"""The course's routines against Octave and statsmodels, and the command's start-up."""

import shutil
import subprocess
import sys
import sysconfig
import tracemalloc
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from measure import Rows, at_most, faster, seconds
from scipy.signal import lfilter
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.holtwinters import ExponentialSmoothing

import islab
from islab.octave.records import TWIN
from islab.octave.runner import Request, run_octave


def routines() -> Rows:
    for N in (200, 2_000, 20_000):
        x = _seasonal_series(N)
        ours = seconds(partial(islab.seasonal, x))
        for routine, name in (("seasonal", "the twin's loop"), ("period_loop", "a bare loop")):
            what = f"`seasonal`, N = {N:,}, against {name} in Octave"
            yield faster(what, ours, _in_octave(routine, x), 15)

    x = _seasonal_series(100_000)
    tracemalloc.start()
    islab.seasonal(x)
    extra = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    yield "`seasonal`, N = 100,000: extra memory", f"{extra:.0f} MB", "< 50 MB", extra < 50

    y = islab.load_series(10).y
    ours, theirs = seconds(partial(islab.ts_predict, y)), _in_octave("ts_predict", y)
    yield faster("`ts_predict`, series 10, against Octave", ours, theirs, 50)

    x = islab.load_series(2).y
    ours = seconds(lambda: islab.holt_winters(x, 12))
    theirs = seconds(ExponentialSmoothing(x, trend="add", seasonal="add", seasonal_periods=12).fit)
    yield faster("`holt_winters`, series 2, against statsmodels", ours, theirs, 2)

    z = lfilter([1, 0.4, 0.3], [1, -0.6, 0.3], np.random.default_rng(0).normal(size=1000))
    ours, theirs = seconds(lambda: islab.arma(z, 2, 2)), seconds(ARIMA(z, order=(2, 0, 2)).fit)
    yield faster("`arma(2, 2)`, N = 1,000, against statsmodels", ours, theirs, 10)

    long = _seasonal_series(10**6)
    ours = seconds(lambda: islab.find_period(long))
    fft = seconds(lambda: np.fft.rfft(long, 2 * long.size))
    yield at_most("`find_period`, N = 10⁶, over one `rfft` of 2N", ours, fft, 30)


def start_up() -> Rows:
    command = shutil.which("islab", path=sysconfig.get_path("scripts"))
    with TemporaryDirectory() as folder:
        run = partial(subprocess.run, cwd=folder, capture_output=True, check=True)
        ours = seconds(lambda: run([command, "8B", "1", "--no-plot"]))
        numpy = seconds(lambda: run([sys.executable, "-c", "import numpy"]))
    yield at_most("`islab 8B 1 --no-plot`, over `import numpy`", ours, numpy, 4)


def _seasonal_series(N: int) -> np.ndarray:
    rng = np.random.default_rng(0)
    return np.resize(3 * rng.normal(size=12), N) + rng.normal(size=N)


def _in_octave(routine: str, x: np.ndarray) -> float:
    """Timed inside Octave, so that starting it does not count."""
    request = Request("best_time", (str(TWIN), routine, x), 1)
    [[best]] = run_octave([request], Path(__file__).parent, timeout=600)
    return best.item()
