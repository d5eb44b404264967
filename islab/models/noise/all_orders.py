"""The fast path of `stochastic` for a search: the AR models of all orders in one recursion.

The definition, for one order, is `ar_model` in stochastic.py.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from islab.models.inputs import Vector
from islab.models.noise.levinson import STABLE, lagged_products, recursion


def ar_models(v: Vector, Na: int) -> Iterator[tuple[Vector, float]]:
    """theta_AR and lambda2 of `stochastic(v, na)`, for na = 1..Na. Copy what you keep."""
    N = v.size
    products = lagged_products(v, Na)
    done = 0
    for theta_AR, lambda2 in recursion(products / (N - np.arange(Na + 1))):
        if abs(theta_AR[-1]) >= STABLE:
            break
        yield theta_AR, lambda2
        done += 1
    if done < Na:  # once an order is unstable, all the higher ones are too
        yield from islice(recursion(products / N), done, None)
