"""Normalised time: the uniform grid on which a season is sought (book 4.3.1)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.models.inputs import Vector, instants, real
from islab.models.interpolate import interpolate

# In steps. Wide enough for months written as 1949.0833, far too narrow for a real irregularity.
_ON_A_NODE = 1e-3
MAX_RESAMPLED = 50_000
_MAX_STRETCH = 20


@dataclass(frozen=True)
class Grid:
    """Nodes 1..M, one every Ts from t1, and the samples' places τ = 1 + (t − t1)/Ts among them."""

    t1: float
    Ts: float
    tau: Vector

    @property
    def M(self) -> int:
        return int(self.tau[-1] + 0.5)

    @cached_property
    def on_nodes(self) -> bool:
        return bool((self.tau == np.rint(self.tau)).all())

    @property
    def uniform(self) -> bool:
        return self.tau.size == self.M and self.on_nodes

    def locate(self, t: Vector) -> Vector:
        return _normalised(t, self.t1, self.Ts)

    def resample(self, y: Vector, interp: str) -> Vector:
        """y at the nodes 1..M."""
        return y if self.uniform else interpolate(self.tau, y, np.arange(1, self.M + 1), interp)


def make_grid(N: int, t: ArrayLike | None, Ts: float | None) -> Grid:
    """The grid for N samples at `t`. Ts defaults to the smallest gap."""
    if t is None and Ts is None:
        return Grid(1.0, 1.0, instants(None, N))
    t = instants(t, N)
    gaps = np.diff(t)
    if Ts is not None:
        Ts = real(Ts, "Ts", 0, math.inf, above=True)
        cause = f"Ts = {Ts:g} is tiny beside the span of t"
    else:
        # For even instants the mean gap is the smallest gap, less its rounding.
        Ts = float(t[-1] - t[0]) / (N - 1)
        if np.array_equal(_normalised(t, t[0], Ts), np.arange(1, N + 1)):
            return Grid(t[0], Ts, np.arange(1.0, N + 1))
        n = int(gaps.argmin())
        Ts = float(gaps[n])
        cause = f"Samples {n + 1} and {n + 2} are only {Ts:g} apart"

    limit = max(MAX_RESAMPLED, _MAX_STRETCH * N)
    if t[-1] - t[0] > (limit - 1) * Ts:
        raise IslabError(
            f"{cause}, so resampling would make more than {limit:,} points. "
            f"Give a larger Ts, such as the typical gap, {np.median(gaps):g}."
        )
    grid = Grid(t[0], Ts, _normalised(t, t[0], Ts))
    if grid.M < 4:
        raise IslabError(f"Ts = {Ts:g} leaves {grid.M} points, and 4 are needed. Lower Ts.")
    return grid


def _normalised(t: Vector, t1: float, Ts: float) -> Vector:
    tau = 1 + (t - t1) / Ts
    nodes = tau.round()
    return nodes if np.abs(tau - nodes).max() <= _ON_A_NODE and np.diff(nodes).all() else tau
