"""The right answers: islab's own, or those of the instructor's solution."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from islab.grading.assignment import fairness
from islab.grading.assignment.cases import Case
from islab.grading.assignment.composition import Answer
from islab.grading.assignment.routines import TS_PREDICT
from islab.grading.marking import flawed
from islab.grading.marking.flawed import Flaws
from islab.models.prediction.predict import ts_predict


class Model(NamedTuple):
    """One of ts_predict's candidates: the horizon, the degree and the order."""

    K: int
    p: int
    na: int


@dataclass(frozen=True, eq=False)
class Key:
    """With no arguments, islab's own."""

    answers: Mapping[Case, Answer] = field(default_factory=dict)  # the instructor's
    # ts_predict's candidates from the instructor's stages; None where islab's are the same.
    models: Mapping[tuple[Case, Model], Answer] | None = None
    flaws: Flaws = frozenset()  # the catalogue's ways of differing that count as right here
    unlike: frozenset[str] = frozenset()  # routines that the catalogue cannot speak of

    def forgiving(self, flaws: Flaws) -> "Key":
        """The key by which ts_predict is right if it has these flaws; islab's own key only."""
        return self if self.answers or not flaws else _with_flaws(flaws)

    def answer(self, case: Case) -> Answer:
        """The outputs by their roles; for ts_predict, those of the best model."""
        if case in self.answers:
            return self.answers[case]
        if case.routine is TS_PREDICT:
            return self.model(case, self.best(case, **case.named)) or {}
        return flawed.answer(case, case.numbers, self.flaws)

    def model(self, case: Case, model: Model) -> Answer | None:
        """What ts_predict returns if it chooses `model`, as far as that is known."""
        if case in self.answers and model == self.best(case):
            return self.answers[case]
        if self.models is None:
            return flawed.answer(case, model, self.flaws)
        return self.models.get((case, model))

    def best(self, case: Case, **given: int) -> Model:
        """The reference's choice, when it is `given` these of the case's numbers."""
        if case in self.answers:
            chosen = self.answers[case]
            K, p, na = (np.size(chosen.get(role, ())) for role in ("ypred", "theta", "theta_AR"))
            return Model(K, p - 1, na)
        if self.flaws or self.models is not None:
            candidates = _candidates(self, case, given.get("K", 5))
            return max(candidates, key=lambda m: candidates[m]["PQ"], default=Model(0, 0, 0))
        return _best_of_islab(case, **given)

    def is_poor(self, case: Case, model: Model) -> bool:
        """Whether it errs many times as much as the best, and no known criterion would take it."""
        answer = self.model(case, model)
        return answer is not None and _error(case, answer) > _bearable_error(self, case, model.K)


@lru_cache(maxsize=64)  # what is worked out for a key is kept by its identity
def _with_flaws(flaws: Flaws) -> Key:
    return Key(flaws=flaws)


def _error(case: Case, answer: Answer) -> float:
    ypred = np.ravel(answer.get("ypred", case.series))
    return float(np.linalg.norm(case.series[-ypred.size :] - ypred))


def _candidates(key: Key, case: Case, K: int) -> dict[Model, Answer]:
    _, Pmax, Na = case.numbers
    models = (Model(K, p, na) for p, na in product(range(Pmax + 1), range(1, Na + 1)))
    return {model: answer for model in models if (answer := key.model(case, model))}


@lru_cache(maxsize=1024)
def _bearable_error(key: Key, case: Case, K: int) -> float:
    errors = {model: _error(case, answer) for model, answer in _candidates(key, case, K).items()}
    sensible = [
        Model(K, *pair) for pair in fairness.sensible_choices(case.series, K, *case.numbers[1:])
    ]
    of_others = [
        errors.get(model, 0) for model in [*sensible, key.best(case, **case.named | {"K": K})]
    ]
    return max(fairness.MANY_TIMES * min(errors.values(), default=np.inf), *of_others)


@lru_cache(maxsize=256)
def _best_of_islab(case: Case, **given: int) -> Model:
    K, Pmax = given.get("K", 5), given.get("Pmax", 10)
    best = ts_predict(case.series, K, Pmax, given.get("Na"))
    return Model(K, best.theta.size - 1, best.theta_AR.size)
