"""The period of a raw series: one FFT proposes candidates, and a regression judges them."""

import math

import numpy as np
from numpy.typing import ArrayLike

from islab.models.inputs import Vector, evenly_sampled

_THRESHOLD = 1.0
_PRIOR = 2.0
_LAGS = 3
_DEGREE = 2
_JITTER = 1e-10


def find_period(y: ArrayLike) -> int:
    """The base period of y in samples, or 0 if it has none: `P = find_period(y)`.

    Args:
        y: the series, evenly sampled.

    >>> find_period([n + [3, 0, 1, 7][n % 4] for n in range(24)])
    4
    """
    y = evenly_sampled(y, "y")
    N = y.size
    if N < 8:
        return 0
    t = np.linspace(-1, 1, N)
    trend = np.array([np.ones(N), t, t * t - (t @ t) / N])[: 2 + (N >= 12)]
    trend /= np.linalg.norm(trend, axis=1, keepdims=True)
    x = y - y.mean()
    x -= (trend @ x) @ trend
    size = np.abs(x).max()
    if size <= 1e-14 * np.abs(y).max():
        return 0
    x /= size
    lags = min(_LAGS, N // 12)
    plain, full = _Regression(x, trend[1:], 0), _Regression(x, trend[1:], lags)
    seeds = _candidates(x)
    seeds |= {plain.climb(P) for P in seeds}
    best = max(sorted(seeds), key=full.evidence)
    while True:
        near = {best * k for k in range(1, 5)} | {best - 1, best + 1}
        near |= {d for k in range(2, math.isqrt(best) + 1) if best % k == 0 for d in (k, best // k)}
        better = max(sorted(near), key=full.evidence)
        if better == best:
            break
        best = better
    return best if full.evidence(best) > _THRESHOLD else 0


def _candidates(x: Vector) -> set[int]:
    from scipy import fft

    rho = x[1:] @ x[:-1] / (x @ x)
    w = x[1:] - rho * x[:-1]
    w -= w.mean()
    N, top = w.size, x.size // 2
    size = fft.next_fast_len(2 * N, real=True)
    power = np.abs(fft.rfft(w, size)) ** 2
    r = fft.irfft(power, size)[:N]
    comb = np.zeros(top + 1)
    split = math.isqrt(N)
    for P in range(2, min(split, top) + 1):
        comb[P] = r[P::P].sum()
    for k in range(1, N // split + 1):
        teeth = r[k * (split + 1) :: k][: top - split]
        comb[split + 1 : split + 1 + teeth.size] += teeth
    P = np.arange(2, top + 1)
    share = (1 + 2 * comb[2:] / r[0]) * P / (P - 1)
    z = (np.cbrt(share) - 1) * np.sqrt(4.5 * (P - 1))
    score = z * np.abs(z) / 2 - np.log(P)
    best = P[np.argpartition(-score, min(3, P.size - 1))[:4]]
    peak = 4 + int(power[4:].argmax())
    return {*best.tolist(), min(round(size / peak), top)}


class _Regression:
    def __init__(self, x: Vector, trend: Vector, lags: int) -> None:
        self.N = N = x.size
        self.lags = lags
        rows = np.array([*trend[:, lags:], *(x[k : N - lags + k] for k in range(lags + 1))])
        rows -= rows.mean(axis=1, keepdims=True)
        self.rows = rows / np.linalg.norm(rows, axis=1, keepdims=True).clip(1e-100)
        self.gram = self.rows @ self.rows.T + _JITTER * np.eye(len(rows))
        self.dof = N - lags - len(rows)
        self.rss = _rss(self.gram)
        self.known: dict[int, float] = {}

    def climb(self, P: int) -> int:
        step = max(1, P * P // (4 * self.N))
        while step:
            better = max((P, P - step, P + step), key=self.evidence)
            P, step = better, step // 2 if better == P or step == 1 else step
        return P

    def evidence(self, P: int) -> float:
        if not 2 <= P <= min(self.N // 2, self.dof - 1):
            return -math.inf
        if P not in self.known:
            self.known[P] = self._evidence(P)
        return self.known[P]

    def _evidence(self, P: int) -> float:
        width, n = self.rows.shape
        cycles, rest = divmod(n, P)
        totals = np.ones(cycles) @ self.rows[:, : n - rest].reshape(width, cycles, P)
        totals[:, :rest] += self.rows[:, n - rest :]
        counts = cycles + (np.arange(P) < rest)
        means = totals / counts
        within = self.gram - totals @ means.T
        best = self._bayes(_rss(within), P - 1)
        rough = means - means.mean(axis=1, keepdims=True)
        for H in range(1, min(3, (P - 1) // 6) + 1):
            angle = 2 * np.pi * H / P * np.arange(P)
            wave = np.array([np.cos(angle), np.sin(angle)])
            rough -= (rough @ wave.T) @ wave * (2 / P)
            best = max(best, self._bayes(_rss(within + (rough * counts) @ rough.T), 2 * H) - 1)
        return best - _PRIOR * math.log(P)

    def _bayes(self, rss: float, q: int) -> float:
        noise = rss / (self.dof - q)
        F = (self.rss - rss) / q / noise
        if F <= 1:
            return 0.0
        return (self.dof * math.log(self.rss / self.dof / noise) - q * math.log(F)) / 2


def _rss(gram: Vector) -> float:
    return float(np.linalg.cholesky(gram)[-1, -1] ** 2)
