"""Normalised time: the uniform grid on which a season is sought (book 4.3.1)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.language import named, tr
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

    @property
    def mostly_filled(self) -> bool:
        """Whether the samples lie on nodes, and on more than half of them."""
        return 2 * self.tau.size > self.M and self.on_nodes

    def locate(self, t: Vector) -> Vector:
        """The normalised time τ of other instants."""
        return _normalised(t, self.t1, self.Ts)

    def resample(self, y: Vector, interp: str) -> Vector:
        """y at the nodes 1..M."""
        if self.uniform:
            return y
        return interpolate(self.tau, y, np.arange(1, self.M + 1), interp)


def make_grid(N: int, t: ArrayLike | None, Ts: float | None) -> Grid:
    """The grid for N samples at `t`. Ts defaults to the smallest gap."""
    if t is None and Ts is None:
        return Grid(1.0, 1.0, instants(None, N))
    t = instants(t, N)
    given = Ts is not None
    if Ts is not None:
        Ts = real(Ts, "Ts", 0, math.inf, above=True)
    else:
        # For even instants the mean gap is the smallest gap, less its rounding.
        mean_gap = float(t[-1] - t[0]) / (N - 1)
        if np.array_equal(_normalised(t, t[0], mean_gap), np.arange(1, N + 1)):
            return Grid(t[0], mean_gap, np.arange(1.0, N + 1))
        Ts = float(np.diff(t).min())

    limit = max(MAX_RESAMPLED, _MAX_STRETCH * N)
    if t[-1] - t[0] > (limit - 1) * Ts:
        raise _too_fine(np.diff(t), Ts, given, limit)
    grid = Grid(t[0], Ts, _normalised(t, t[0], Ts))
    if grid.M < 4:
        raise IslabError(
            tr(
                "A step of {Ts:g} leaves too few points: {M}, and 4 are needed. Lower {option}.",
                Ts=Ts,
                M=grid.M,
                option=named("Ts"),
            )
        )
    return grid


def _too_fine(gaps: Vector, Ts: float, given: bool, limit: int) -> IslabError:
    values = {"Ts": Ts, "limit": limit, "option": named("Ts"), "typical": np.median(gaps)}
    if given:
        return IslabError(
            tr(
                "A step of {Ts:g} is so small that resampling would make more than {limit} "
                "points. Give a larger {option}, such as the typical gap, {typical:g}.",
                **values,
            )
        )
    n = int(gaps.argmin()) + 1
    return IslabError(
        tr(
            "Samples {first} and {second} are only {Ts:g} apart, so resampling would make more "
            "than {limit} points. Drop one of the two, or give lab 8B a larger {option}, such as "
            "the typical gap, {typical:g}.",
            first=n,
            second=n + 1,
            **values,
        )
    )


def _normalised(t: Vector, t1: float, Ts: float) -> Vector:
    """τ, as whole numbers if every instant lies at a node of its own but for rounding."""
    tau = 1 + (t - t1) / Ts
    nodes = tau.round()
    close = np.abs(tau - nodes).max() <= _ON_A_NODE
    return nodes if close and np.diff(nodes).all() else tau
