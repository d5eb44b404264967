"""The mistakes that islab can name. flawed.py makes them; diagnosis.py looks for them."""

from enum import Enum, auto
from typing import NamedTuple

from islab.grading.assignment.routines import SEASONAL, STOCHASTIC, TREND, TS_PREDICT, Routine
from islab.language import later


class Flaw(Enum):
    """One way of making a mistake."""

    TIME_FROM_0 = auto()
    DESCENDING = auto()
    ONE_PERIOD = auto()
    NO_TEST = auto()
    V_ZERO = auto()
    PARTIAL_PERIOD = auto()
    PARTIAL_PERIOD_IN_YS = auto()
    V_MEAN = auto()
    V_MEAN_AGAINST_E = auto()
    P_LOW = auto()
    P_HIGH = auto()
    P_LOW_IN_YS = auto()
    P_HIGH_IN_YS = auto()
    BIASED = auto()
    MEAN_OUT_OF_R = auto()
    MEAN_OUT_OF_E = auto()
    MEAN_OUT_OF_V = auto()
    SIGN = auto()
    SIGN_IN_E = auto()
    ALL_MODELS = auto()
    ALL_VARIANCES = auto()
    FREE_RESPONSE = auto()
    LAMBDA_ROOT = auto()
    SIGMA_ROOT = auto()
    NO_HOLD_OUT = auto()


class Mistake(NamedTuple):
    name: str
    routine: Routine | None  # None: any
    sentence: str
    flaws: tuple[Flaw, ...] = ()


ORDER = Mistake("output order", None, later("The outputs are in the wrong order."))
CHOICE = Mistake(
    "other choice", None, later("The model is computed correctly, but another has a higher PQ.")
)
POOR_CHOICE = Mistake(
    "poor choice",
    None,
    later(
        "The model that it returns predicts the held-out samples many times worse than the best "
        "one. Check that every degree and order is tried, and how they are compared."
    ),
)
MISTAKES = (
    Mistake(
        "time from 0",
        TREND,
        later("Time starts at 0. The instants are 1..N."),
        (Flaw.TIME_FROM_0,),
    ),
    Mistake(
        "descending",
        TREND,
        later("theta is in descending powers. It starts with the constant term, a0."),
        (Flaw.DESCENDING,),
    ),
    Mistake(
        "one period",
        SEASONAL,
        later("yS holds one period only. Repeat it over all N samples."),
        (Flaw.ONE_PERIOD,),
    ),
    Mistake(
        "no test",
        SEASONAL,
        later("The test against E/4 is missing. If the least V is not below it, P and yS are 0."),
        (Flaw.NO_TEST,),
    ),
    Mistake(
        "v zero",
        SEASONAL,
        later("v is zero when there is no season. It is then the whole of ysta."),
        (Flaw.V_ZERO,),
    ),
    Mistake(
        "partial period",
        SEASONAL,
        later("The partial last period is averaged in. Only whole periods count."),
        (Flaw.PARTIAL_PERIOD, Flaw.PARTIAL_PERIOD_IN_YS),
    ),
    Mistake(
        "V mean",
        SEASONAL,
        later("V is the mean of the squared errors. It should be their sum."),
        (Flaw.V_MEAN, Flaw.V_MEAN_AGAINST_E),
    ),
    Mistake(
        "P off by one",
        SEASONAL,
        later("P is off by one. Check which period each position in V belongs to."),
        (Flaw.P_LOW, Flaw.P_HIGH, Flaw.P_LOW_IN_YS, Flaw.P_HIGH_IN_YS),
    ),
    Mistake(
        "divided by N",
        STOCHASTIC,
        later("The covariance is divided by N. At lag k, divide by N − k."),
        (Flaw.BIASED,),
    ),
    Mistake(
        "mean removed",
        STOCHASTIC,
        later("The mean of v is removed, as xcov does. The course uses v as it is."),
        (Flaw.MEAN_OUT_OF_R, Flaw.MEAN_OUT_OF_E, Flaw.MEAN_OUT_OF_V),
    ),
    Mistake(
        "sign",
        STOCHASTIC,
        later("The sign of theta_AR is flipped. The model is v(n) + a1·v(n−1) + ... = e(n)."),
        (Flaw.SIGN, Flaw.SIGN_IN_E),
    ),
    Mistake(
        "all orders",
        STOCHASTIC,
        later("The models of all orders are returned. Only that of order na is wanted."),
        (Flaw.ALL_MODELS, Flaw.ALL_VARIANCES),
    ),
    Mistake(
        "free response",
        STOCHASTIC,
        later("yAR is the model's free response (4.42). Here it is v − e (4.33)."),
        (Flaw.FREE_RESPONSE,),
    ),
    Mistake(
        "root",
        STOCHASTIC,
        later("lambda2 is a standard deviation. It should be the variance, λ²."),
        (Flaw.LAMBDA_ROOT,),
    ),
    Mistake(
        "root",
        TS_PREDICT,
        later("sigma2 holds standard deviations. It should hold the variances, σ²."),
        (Flaw.SIGMA_ROOT,),
    ),
    Mistake(
        "no hold-out",
        TS_PREDICT,
        later("All the samples are modelled. The last K are held out, and ypred predicts them."),
        (Flaw.NO_HOLD_OUT,),
    ),
)
MISTAKE_OF = {flaw: mistake for mistake in MISTAKES for flaw in mistake.flaws}
