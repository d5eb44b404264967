"""Run the twin on every parity case and record its outputs: python matlab_reference/record.py

Needs GNU Octave. Run it after any change to a .m file or to the cases below.
"""

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

import islab
from islab._files import bundled
from islab.drivers.compare import every_lab, run_calls
from islab.drivers.stages import SHIPPED, Source
from islab.octave.call import Call
from islab.octave.parity import judge
from islab.octave.records import RECORDS, TWIN, Recording, Records, records_bytes, sources_hash
from islab.octave.runner import Failure, octave_version

Calls = Iterator[Call[Any]]


def shipped() -> Calls:
    for lab in every_lab():
        yield from lab.calls
    for n in SHIPPED:
        source = Source(str(n), data=bundled("STdata"), resume=False)
        y, t = source.raw().y, source.raw().t
        ysta, v = source.stationarised()[0].y, source.coloured_noise().y
        yield from (Call(islab.trend, y, p, t=t) for p in range(11))
        for method in ("schuster", "combined"):
            yield Call(islab.seasonal, ysta, t=t, method=method, y=y)
        yield from (Call(islab.stochastic, v, na) for na in (1, y.size // 4))
        yield Call(islab.ts_predict, y, 5, 3, 8, t=t, criterion="composite")
        if t is not None:
            yield Call(islab.seasonal, ysta, t=t, interp="linear")
        if n in (2, 4, 5, 7):
            yield from smoothers(y, 4 if n == 7 else 12)
            yield Call(islab.ts_predict, y, 4, 1, 2, Nc=1)
        if n in (4, 12):
            yield from (Call(islab.trend, y, p, method="balanced") for p in (1, 3, 5, 7))
            yield from (Call(islab.arma, y, p, q) for p, q in [(1, 1), (2, 0), (2, 1)])
            yield Call(islab.ma, y, 2)
            yield Call(islab.ts_predict, y, 6, 2, 4, method="combined")


def smoothers(x: np.ndarray, L: int) -> Calls:
    yield Call(islab.moving_average, x, 3)
    yield Call(islab.exp_smoothing, x, 3, 0.3)
    yield Call(islab.holt, x, 3, 0.3, 0.1)
    for mode in ("additive", "multiplicative"):
        for variant in ("winters", "lecture"):
            yield Call(islab.holt_winters, x, L, L + 3, 0.3, 0.1, 0.2, mode=mode, variant=variant)
    yield Call(islab.holt_winters, x, L, 1, None, 0.1, None, mode="multiplicative")


def synthetic() -> Calls:
    rng = np.random.default_rng(8)
    n = np.arange(41.0)
    noise = rng.normal(size=n.size)
    y = 20 + 0.3 * n + 4 * np.sin(2 * np.pi * n / 8) + 0.5 * noise
    uneven = np.cumsum(rng.uniform(0.6, 1.6, n.size))
    wave = 3 * np.sin(2 * np.pi * uneven / 7) + 0.3 * noise

    for shape in ((1, -1), (-1, 1)):  # rows and columns
        x, t, w = (vector.reshape(shape) for vector in (y, uneven, wave))
        yield Call(islab.trend, x, 3, t=t)
        yield Call(islab.trend, x, 2, t=t, method="balanced")
        yield Call(islab.schuster, w, t=t)
        yield Call(islab.stochastic, w, 4)
        yield Call(islab.ar_free_response, w, [-0.6, 0.3])
        yield Call(islab.levinson_durbin, np.reshape([5, 3, 1, -0.5, 0.2], shape), 4)
        yield Call(islab.arma, w, 1, 1, mu=0.0)
        yield Call(islab.ma, w, 1)
        yield Call(islab.arma_predict, x, [0.5, -0.2], [0.4], 26.0, 4)
        yield Call(islab.arma_predict, x, [], [0.5], islab.moving_average(y, 4), 2)
        yield from smoothers(x, 8)
        for interp in ("spline", "linear"):
            yield Call(islab.interpolate, t, w, np.linspace(-1, 50, 30).reshape(shape), interp)
            yield Call(islab.seasonal, w, t=t, interp=interp)
        for criterion in ("lab", "composite"):
            yield Call(islab.ts_predict, x, 4, 2, 5, criterion=criterion)
            yield Call(islab.ts_predict, w, 3, 1, 3, t=t, criterion=criterion)

    yield Call(islab.interpolate, [1, 3], [2, 8], [1.5, 2.5])
    yield Call(islab.trend, y, 10, t=1980 + n / 12)
    yield Call(islab.trend, 2 + 0.1 * n, 3)  # nothing left but rounding
    yield Call(islab.seasonal, wave, t=uneven, Ts=1.0, xi=0.5)
    yield Call(islab.seasonal, wave, t=uneven, period=2)
    yield Call(islab.seasonal, noise, t=1980 + n / 12, period=6)
    yield Call(islab.ts_predict, y, 1, 1, 2, criterion="composite", weights=(1.0, 2.0, 3.0))
    for method in ("wr", "schuster", "combined"):
        yield Call(islab.seasonal, np.resize([0.1, 0.7, -0.8], 26), method=method)  # exact ties
        yield Call(islab.seasonal, noise, method=method)  # no season
        yield Call(islab.seasonal, np.zeros(8), method=method)
        yield Call(islab.seasonal, wave, t=uneven, method=method)
    for covariance in ("auto", "biased", "unbiased"):  # the fallback
        yield Call(islab.stochastic, np.sin(n / 3) + 0.01 * noise, 12, covariance=covariance)
    yield Call(islab.stochastic, np.zeros(9), 3)
    yield Call(islab.stochastic, np.ones(9), 3)
    for criterion in ("lab", "composite"):
        yield Call(islab.ts_predict, np.full(20, 0.1), 3, 2, 2, criterion=criterion)
        yield Call(islab.ts_predict, 2 + 0.1 * n, 3, 2, 2, criterion=criterion)


def case(call: Call[Any], outputs: Any) -> Recording:
    if isinstance(outputs, Failure):
        raise SystemExit(f"{call.name} failed in Octave: {outputs.message}")
    # An optimiser's digits are not reproducible, and so neither is what follows from them.
    judged = {d.name: d for d in judge(call, dict(zip(call.outputs, outputs, strict=True)))}
    free = judged.keys() if "sse" in judged else {"e"} if call.name in ("arma", "ma") else set()
    bounds = [
        judged[name].tolerance * judged[name].scale if name in judged.keys() - free else np.inf
        for name in call.outputs
    ]
    return Recording(call.name, list(call.matlab_args), outputs, bounds)


def every_call() -> list[Call[Any]]:
    distinct: dict[str, Call[Any]] = {}
    for call in (*shipped(), *synthetic()):
        distinct[repr([call.name, *(np.asarray(arg).tolist() for arg in call.matlab_args)])] = call
    return list(distinct.values())


def main() -> None:
    warnings.simplefilter("ignore", islab.IslabWarning)
    calls = every_call()
    cases = list(map(case, calls, run_calls(calls, TWIN, 600, signal=False)))
    size = RECORDS.write_bytes(records_bytes(Records(octave_version(), sources_hash(), cases)))
    print(f"Recorded {len(cases)} calls in {RECORDS} ({size:,} bytes).")


if __name__ == "__main__":
    main()
