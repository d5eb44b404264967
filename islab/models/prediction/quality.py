"""PQ, the quality of a prediction, from 0 to 100. Each row of the arrays is one model."""

import numpy as np

from islab.models.inputs import Vector
from islab.models.prediction.noise_grid import NoiseGrid
from islab.models.scaled_fit import drop_rounding


def lab_quality(y: Vector, error: Vector, sigma: Vector) -> Vector:
    """PQ = 100 / (1 + Σσ|ε| / (σy·Σσ)), with equal weights where every σ is 0."""
    weight = np.where(sigma.any(axis=-1, keepdims=True), sigma, 1.0)
    mean_error = (weight * np.abs(error)).sum(axis=-1) / weight.sum(axis=-1)
    sigma_y = np.sqrt(_spread(y) / y.size)
    return 100 / (1 + _ratio(mean_error, sigma_y))


def composite_quality(
    y: Vector, held_out: Vector, sse: Vector, error: Vector, sigma: Vector, weights: Vector
) -> Vector:
    """The later edition's weighted mean of PQα, PQβ and PQγ; `sse` is Σe² over y."""
    # These are 1/SNR, so that a perfect fit is 0 and not infinite.
    sse_K = (error**2).sum(axis=1)
    noise_N = np.sqrt(_ratio(sse, _spread(y)))
    noise_K = np.sqrt(_ratio(sse_K, _spread(held_out)))
    noise_NK = np.sqrt(_ratio(sse + sse_K, _spread(y) + _spread(held_out)))
    noise_N = np.where(np.isinf(noise_K), 1.0, noise_N)  # so that 0·∞ counts as ∞
    PQ_alpha = 100 / (1 + noise_N * noise_K)
    PQ_beta = 100 / (1 + noise_NK)

    # x_in = √(Σσ²ε² / (Σσ²·Σε²)) inside the tube, and x_out = Σ|ε|/3σ outside it.
    inside = np.abs(error) <= 3 * sigma
    sigma2_in = np.where(inside, sigma**2, 0.0)
    error2_in = np.where(inside, error**2, 0.0)
    error_out = np.where(inside, 0.0, np.abs(error))
    share = _ratio(sigma2_in, sigma2_in.sum(axis=1, keepdims=True))
    x_in = _ratio(np.sqrt((share * error2_in).sum(axis=1)), np.sqrt(error2_in.sum(axis=1)))
    x_out = _ratio(error_out, 3 * sigma).sum(axis=1)
    PQ_gamma = 100 / (1 + (x_in + x_out))

    PQ: Vector = weights @ np.array([PQ_alpha, PQ_beta, PQ_gamma])
    return PQ


def quality(
    y: Vector, held_out: Vector, criterion: str, weights: Vector, ypred: Vector, noise: NoiseGrid
) -> Vector:
    """The PQ of each row of ypred, by either criterion."""
    error = drop_rounding(held_out - ypred, y)
    sigma = np.sqrt(noise.sigma2)
    if criterion == "lab":
        return lab_quality(y, error, sigma)
    return composite_quality(y, held_out, noise.sse(), error, sigma, weights)


def _spread(y: Vector) -> float:
    """Σ(y − mean)², exactly 0 for a constant."""
    return y.size * float((y - y[0]).var())


def _ratio(top: Vector, bottom: Vector | float) -> Vector:
    """top/bottom, where 0/0 is 0 and any other division by zero is infinite."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(top == 0, 0.0, top / bottom)
