"""What each test program must show."""

from typing import NamedTuple

from islab.language import later


class Task(NamedTuple):
    """`result` is the routine's output that must be a curve; the other texts are for students."""

    result: str
    curve: str
    number: str
    steps: str

    @property
    def stationarised(self) -> bool:
        """Whether the program starts from ST<nts>_sta."""
        return self.result in ("v", "e")


TASKS = {
    "ISLAB_8A": Task(
        "yT",
        later("the trend yT"),
        later("the degree of the trend (or the variance of ysta)"),
        later("Ask for the number nts and for a degree p, load ST<nts>, and call trend."),
    ),
    "ISLAB_8B": Task(
        "v",
        later("the coloured noise v"),
        later("the variance of v"),
        later("Ask for the number nts, load ST<nts>_sta, and call seasonal."),
    ),
    "ISLAB_8C": Task(
        "e",
        later("the white noise e"),
        later("the variance lambda2 of e"),
        later(
            "Ask for the number nts and for an order na, load ST<nts>_sta, find v with seasonal, "
            "and call stochastic."
        ),
    ),
    "ISLAB_8D": Task(
        "ypred",
        later("the prediction ypred"),
        later("the quality PQ (or a variance from sigma2)"),
        later(
            "Ask for the number nts, load ST<nts>, and call ts_predict, "
            "for example with K = 5, Pmax = 3 and Na = 10."
        ),
    ),
}
