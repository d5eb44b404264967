"""The four routines that students write, and the test program of each."""

from collections.abc import Mapping
from dataclasses import dataclass

from islab._errors import IslabError
from islab.language import later, tr


@dataclass(frozen=True)
class Routine:
    """An instructor's own version may order and spell its inputs and outputs in another way.

    The roles then say which of the course's each one is; islab works with those throughout.
    """

    name: str
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    task: str
    tests: "Routine | None" = None  # for a test program, the routine that it calls
    input_roles: tuple[str, ...] = ()
    output_roles: tuple[str, ...] = ()

    def spelling(self, role: str) -> str:
        """What the students were told to call an output."""
        return self.outputs[self.output_roles.index(role)]


def new_routine(name: str, inputs: str, outputs: str, task: str) -> Routine:
    given, returned = tuple(inputs.split()), tuple(outputs.split())
    return Routine(name, given, returned, task, None, given, returned)


TREND = new_routine(
    "trend",
    "y p",
    "ysta yT theta",
    later(
        "Fit a polynomial of degree p to y by least squares, at the instants 1..N. "
        "theta holds its coefficients in ascending powers, yT its values, and ysta = y - yT."
    ),
)
SEASONAL = new_routine(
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
STOCHASTIC = new_routine(
    "stochastic",
    "v na",
    "e lambda2 yAR theta_AR",
    later(
        "Estimate r(k) = sum(v(n)*v(n-k))/(N-k), without removing the mean. Levinson-Durbin then "
        "gives the variance lambda2 and theta_AR = [a1 .. a_na], where "
        "e(n) = v(n) + a1*v(n-1) + ... + a_na*v(n-na), from zero initial conditions. yAR = v - e."
    ),
)
TS_PREDICT = new_routine(
    "ts_predict",
    "y K Pmax Na",
    "ypred sigma2 yT theta ysta yS P0 v yAR theta_AR e PQ",
    later(
        "Hold out the last K samples. For each degree 0..Pmax and order 1..Na, model the rest with "
        "trend, seasonal and stochastic, and extend the three components by K samples: ypred is "
        "their sum. sigma2 holds the variances of its errors: at step k, lambda2 times the sum of "
        "the squares of the first k values of the AR model's impulse response, which starts with "
        "1. Return the model with the highest "
        "PQ = 100/(1 + sum(sigma*abs(error))/(s*sum(sigma))), where sigma = sqrt(sigma2) and s is "
        "the population standard deviation of the modelled samples."
    ),
)
ROUTINES = {routine.name: routine for routine in (TREND, SEASONAL, STOCHASTIC, TS_PREDICT)}
PROGRAMS = {
    f"ISLAB_8{letter}": Routine(f"ISLAB_8{letter}", (), (), "", routine)
    for letter, routine in zip("ABCD", ROUTINES.values(), strict=True)
}


def select(names: str | None, routines: Mapping[str, Routine] = ROUTINES) -> tuple[Routine, ...]:
    """Those in a list such as "seasonal,ISLAB_8B", in the course's order; the routines for None."""
    if names is None:
        return tuple(routines.values())
    known = {**routines, **PROGRAMS}
    wanted = set(names.lower().replace(",", " ").split())
    if not wanted or not wanted <= {name.lower() for name in known}:
        raise IslabError(
            tr(
                "--routines takes some of {known}, not {names!r}.",
                known=",".join(known),
                names=names,
            )
        )
    return tuple(routine for name, routine in known.items() if name.lower() in wanted)
