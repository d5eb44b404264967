"""How lab 8D came to its model, which is seldom the one that labs 8A to 8C gave."""

import numpy as np

from islab.drivers.remarks.season import describe_season
from islab.language import tr
from islab.models.forecasting.find_period import find_period
from islab.models.inputs import Vector
from islab.models.prediction.predict import Prediction
from islab.models.season.seasonal import Season, seasonal
from islab.models.trend import trend

_RANKED = 5  # models in the table


class Search:
    def __init__(self, best: Prediction, y: Vector, method: str) -> None:
        self.best, self.method = best, method
        self.y = y[: best.ysta.size]  # the samples that were fitted
        self.t = None if best.t is None else best.t[: self.y.size]
        self.degree = best.theta.size - 1
        self.season = seasonal(best.ysta, t=self.t, method=method, y=self.y)

    def describe(self) -> list[str]:
        degrees, orders = self.best.PQ_grid.shape
        remarks = [
            tr("Lab 8D searches afresh: it uses nothing that labs 8A to 8C found."),
            tr(
                "It fitted degrees 0 to {Pmax} and orders 1 to {Na} to the first {N} samples, "
                "and kept the model that predicts the rest best.",
                Pmax=degrees - 1,
                Na=orders,
                N=self.y.size,
            ),
            tr(
                "The test of lab 8B was redone on those samples, with degree {p} and periods "
                "up to {longest}.",
                p=self.degree,
                longest=self.season.periods[-1],
            ),
            *describe_season(self.season),
        ]
        if not self.best.P0 and self.t is None and (L := find_period(self.best.ysta)) > 1:
            remarks.append(
                tr(
                    "The cycle of {L} samples therefore stays in the noise v, where the model of "
                    "order {na} has to follow it.",
                    L=L,
                    na=self.best.theta_AR.size,
                )
            )
        return remarks

    def ranking(self) -> list[list[str]]:
        """A row for each of the best degrees: neighbouring orders would all look alike."""
        PQ = self.best.PQ_grid
        others = [int(p) for p in np.argsort(-PQ.max(axis=1), kind="stable") if p != self.degree]
        models = [(self.degree, self.best.P0, self.best.theta_AR.size)]
        models += [(p, self._season(p).P, int(PQ[p].argmax()) + 1) for p in others[: _RANKED - 1]]
        header = [tr("rank"), tr("degree p"), tr("period P"), tr("order na"), "PQ"]
        rows = [
            [str(rank), str(p), str(P), str(na), f"{PQ[p, na - 1]:.3f}"]
            for rank, (p, P, na) in enumerate(models, 1)
        ]
        return [header, *rows] if others else []

    def _season(self, p: int) -> Season:
        return seasonal(trend(self.y, p, t=self.t).ysta, t=self.t, method=self.method, y=self.y)
