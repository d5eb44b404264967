"""PQ, the quality of a prediction, from 0 to 100. Each row of the arrays is one model."""

import numpy as np

from islab.models.inputs import Vector


def lab_quality(y: Vector, error: Vector, sigma: Vector) -> Vector:
    """PQ = 100 / (1 + Σσ|ε| / (σy·Σσ)), with equal weights where every σ is 0."""
    weight = np.where(sigma.any(axis=1, keepdims=True), sigma, 1.0)
    mean_error = (weight * np.abs(error)).sum(axis=1) / weight.sum(axis=1)
    return 100 / (1 + _ratio(mean_error, np.sqrt(_spread(y) / y.size)))


def composite_quality(
    y: Vector, held_out: Vector, sse: Vector, error: Vector, sigma: Vector, weights: Vector
) -> Vector:
    """The later edition's weighted mean of PQα, PQβ and PQγ; `sse` is Σe² over y."""
    sse_K = (error**2).sum(axis=1)
    # Inverse SNRs, so that a perfect fit is 0 and not infinite.
    noise_N = np.sqrt(_ratio(sse, _spread(y)))
    noise_K = np.sqrt(_ratio(sse_K, _spread(held_out)))
    noise_NK = np.sqrt(_ratio(sse + sse_K, _spread(y) + _spread(held_out)))
    both = np.where(np.isinf(noise_K), 1.0, noise_N) * noise_K

    inside = np.abs(error) <= 3 * sigma
    s2, e2 = np.where(inside, sigma**2, 0.0), np.where(inside, error**2, 0.0)
    x_in = np.sqrt((_ratio(s2, s2.sum(axis=1, keepdims=True)) * e2).sum(axis=1))
    x_in = _ratio(x_in, np.sqrt(e2.sum(axis=1)))
    x_out = _ratio(np.where(inside, 0.0, np.abs(error)), 3 * sigma).sum(axis=1)
    PQ: Vector = weights @ (100 / (1 + np.array([both, noise_NK, x_in + x_out])))
    return PQ


def _spread(y: Vector) -> float:
    """Σ(y − mean)², exactly 0 for a constant."""
    return y.size * float((y - y[0]).var())


def _ratio(top: Vector, bottom: Vector | float) -> Vector:
    """top/bottom, where no error is 0 even against nothing, and any other error infinite."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(top == 0, 0.0, top / bottom)
