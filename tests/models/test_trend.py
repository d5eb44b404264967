from fractions import Fraction

import numpy as np
import pytest
from numpy.polynomial import Legendre, polynomial
from numpy.testing import assert_allclose

from islab import load_series, trend


@pytest.mark.parametrize("method", ["qr", "balanced"])
@pytest.mark.parametrize("p", range(4))
def test_against_numpy(p, method):
    y = load_series(2).y
    t = np.arange(1, y.size + 1)
    ysta, yT, theta = trend(y, p, method=method)
    assert_allclose(theta, polynomial.polyfit(t, y, p), rtol=1e-9)
    assert_allclose(yT, polynomial.polyval(t, theta), rtol=1e-12)
    assert_allclose(ysta + yT, y, rtol=1e-15)


@pytest.mark.parametrize("t", [np.arange(1.0, 100_001), 1950 + np.arange(732) / 12])
def test_degree_10_keeps_its_digits(t):
    y = 100 + np.random.default_rng(0).normal(size=t.size).cumsum()
    assert_allclose(trend(y, 10, t=t).yT, Legendre.fit(t, y, 10)(t), rtol=0, atol=1e-9 * y.max())


def test_theta_at_degree_10_against_exact_arithmetic():
    y = load_series(11).y
    rows = [[Fraction(t) ** i for i in range(11)] + [Fraction(x)] for t, x in enumerate(y, 1)]
    A = np.array(rows).T[:-1] @ np.array(rows)
    for i in range(11):  # Gauss-Jordan on the normal equations
        A[i] = A[i] / A[i, i]
        others = np.arange(11) != i
        A[others] = A[others] - np.outer(A[others, i], A[i])
    assert_allclose(trend(y, 10).theta, A[:, -1].astype(float), rtol=1e-10)


def test_the_normal_equations_lose_digits():
    y = load_series(3).y
    assert 1e-9 < np.abs(trend(y, 10, method="balanced").yT - trend(y, 10).yT).max() < 1


def test_an_exact_polynomial_leaves_zeros_and_keeps_its_length():
    ysta, _, theta = trend(0.1 * np.arange(1, 30), 3)
    assert not ysta.any()
    assert_allclose(theta, [0, 0.1, 0, 0], atol=1e-14)
