"""The four routines that students write, and the test program of each."""

from dataclasses import dataclass

from islab._errors import IslabError
from islab.language import later


@dataclass(frozen=True)
class Routine:
    name: str
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    task: str
    tests: "Routine | None" = None  # for a test program, the routine that it calls


def _routine(name: str, inputs: str, outputs: str, task: str) -> Routine:
    return Routine(name, tuple(inputs.split()), tuple(outputs.split()), task)


TREND = _routine(
    "trend",
    "y p",
    "ysta yT theta",
    later(
        "Fit a polynomial of degree p to y by least squares, at the instants 1..N. "
        "theta holds its coefficients in ascending powers, yT its values, and ysta = y - yT."
    ),
)
SEASONAL = _routine(
    "seasonal",
    "ysta",
    "v yS P V",
    later(
        "For each period from 2 to floor(N/2), average the whole periods of ysta and repeat that "
        "average over all N samples. V holds each period's sum of squared errors. P is the period "
        "with the least V, and yS its repeated average. If that V is not below a quarter of "
        "sum(ysta^2), there is no season: P and yS are 0. In both cases v = ysta - yS."
    ),
)
STOCHASTIC = _routine(
    "stochastic",
    "v na",
    "e lambda2 yAR theta_AR",
    later(
        "Estimate r(k) = sum(v(n)*v(n-k))/(N-k), without removing the mean. Levinson-Durbin then "
        "gives the variance lambda2 and theta_AR = [a1 .. a_na], where "
        "e(n) = v(n) + a1*v(n-1) + ... + a_na*v(n-na), from zero initial conditions. yAR = v - e."
    ),
)
TS_PREDICT = _routine(
    "ts_predict",
    "y K Pmax Na",
    "ypred sigma2 yT theta ysta yS P0 v yAR theta_AR e PQ",
    later(
        "Hold out the last K samples. For each degree 0..Pmax and order 1..Na, model the rest with "
        "trend, seasonal and stochastic, and extend the three components by K samples: ypred is "
        "their sum, and sigma2 the variances of its errors. Return the model with the highest "
        "PQ = 100/(1 + sum(sigma*abs(error))/(s*sum(sigma))), where sigma = sqrt(sigma2) and s is "
        "the population standard deviation of the modelled samples."
    ),
)
ROUTINES = {routine.name: routine for routine in (TREND, SEASONAL, STOCHASTIC, TS_PREDICT)}
PROGRAMS = {
    f"ISLAB_8{letter}": Routine(f"ISLAB_8{letter}", (), (), "", routine)
    for letter, routine in zip("ABCD", ROUTINES.values(), strict=True)
}


def select(names: str | None) -> tuple[Routine, ...]:
    """Those in a list such as "seasonal,ISLAB_8B", in the course's order; the routines for None."""
    if names is None:
        return tuple(ROUTINES.values())
    known = ROUTINES | PROGRAMS
    wanted = set(names.lower().replace(",", " ").split())
    if not wanted or not wanted <= {name.lower() for name in known}:
        raise IslabError(f"--routines takes some of {','.join(known)}, not {names!r}.")
    return tuple(routine for name, routine in known.items() if name.lower() in wanted)
