"""The verdict on one call of a solution."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from islab.grading.assignment import fairness
from islab.grading.assignment.cases import Case
from islab.grading.assignment.composition import Answer
from islab.grading.assignment.routines import TS_PREDICT, Routine
from islab.grading.assignment.rubric import Terms
from islab.grading.marking.flawed import Flaws
from islab.grading.marking.forms import Yardstick, without_leading_one
from islab.grading.marking.key import Key, Model
from islab.grading.marking.mistakes import CHOICE, POOR_CHOICE, Mistake
from islab.models.inputs import Vector
from islab.octave.comparison import Difference
from islab.octave.session import Failure, Outputs


class Diagnosis(NamedTuple):
    mistakes: tuple[Mistake, ...] = ()
    explained: frozenset[str] = frozenset()  # the outputs that they account for
    flaws: Flaws = frozenset()


@dataclass(frozen=True)
class Verdict:
    """`differences` has one entry for each marked output, or none after a `failure`."""

    case: Case
    differences: tuple[Difference, ...] = ()
    weights: Mapping[str, float] = field(default_factory=dict)
    failure: Failure | None = None
    # Every output, marked or not; for ts_predict, against the model that the solution chose.
    as_computed: tuple[Difference, ...] = ()
    found: Mapping[str, Vector] = field(default_factory=dict)
    numbers: tuple[int, ...] = ()  # the case's, or that model
    choice: Mistake | None = None  # what is wrong with choosing it
    other_choice: bool = False  # it is not the reference's, and that is allowed
    unsettled: bool = False  # the solution went where the course gives no single answer
    diagnosis: Diagnosis = field(default_factory=Diagnosis)

    @cached_property
    def share(self) -> float:
        earned = sum(self.weights[each.name] for each in self.differences if each.agrees)
        return earned / (sum(self.weights.values()) or 1)

    @property
    def wrong(self) -> set[str]:
        """The marked outputs that are miscomputed, whether or not the right model was chosen."""
        return {d.name for d in self.as_computed if not d.agrees and d.name in self.weights}

    @property
    def unexplained(self) -> set[str]:
        return self.wrong - self.diagnosis.explained

    @property
    def has_leading_one(self) -> bool:
        right = (d for d in self.differences if d.name == "theta_AR" and d.agrees)
        return any(self.found[d.name].size > d.expected.size for d in right)

    @property
    def needs_person(self) -> bool:
        not_theirs = self.failure is not None and self.failure.kind in ("toolbox", "dialect")
        return not_theirs or (self.unsettled and self.share < 1)


@dataclass(frozen=True)
class Judge:
    """Marks the calls of one routine."""

    routine: Routine
    terms: Terms
    key: Key

    @cached_property
    def weights(self) -> dict[str, float]:
        return self.terms.weights_of(self.routine)

    def yardstick(self, case: Case) -> Yardstick:
        return Yardstick(self.terms.tolerance, float(np.abs(case.series).max()))

    def verdict(self, case: Case, given: Mapping[str, int], reply: Outputs | Failure) -> Verdict:
        """Mark what a solution replied when it was `given` these of the case's numbers."""
        if isinstance(reply, Failure):
            return Verdict(case, failure=reply)
        returned = zip(self.routine.output_roles, reply, strict=True)
        found = {role: value for role, value in returned if value is not None and value.size}
        if case.routine is TS_PREDICT:
            return self._of_prediction(case, given, found)
        computed = self._measured(case, self.key.answer(case), found)
        marked = tuple(computed[role] for role in self.weights)
        return Verdict(
            case, marked, self.weights, None, tuple(computed.values()), found, case.numbers
        )

    def _of_prediction(
        self, case: Case, given: Mapping[str, int], found: dict[str, Vector]
    ) -> Verdict:
        """It is judged on the model that it chose, unless choosing that one was wrong."""
        best = self.key.best(case, **given)
        own = _chosen_model(case, given, found, best)
        of_best, of_own = self.key.model(case, best) or {}, self.key.model(case, own)
        if own != best and self._predicts_as(of_best, case, found) > self._predicts_as(
            of_own, case, found
        ):
            own, of_own = best, of_best  # it chose that one, and returns parts of another
        marked = computed = self._measured(case, of_own or of_best, found)
        choice = None
        if own != best and self.terms.same_choice:
            choice, marked = CHOICE, self._measured(case, of_best, found)
        elif own != best and self.key.is_poor(case, own):
            against_best = self._measured(case, of_best, found)
            prediction = against_best.keys() & {"ypred", "sigma2"}
            choice, marked = (
                POOR_CHOICE,
                computed | {role: against_best[role] for role in prediction},
            )
        settled = of_own is not None and _is_clear(case, best if choice is CHOICE else own)
        return Verdict(
            case,
            tuple(marked[role] for role in self.weights),
            self.weights,
            as_computed=tuple(computed.values()),
            found=found,
            numbers=own,
            choice=choice,
            other_choice=own != best and not choice,
            unsettled=not settled,
        )

    def _predicts_as(self, model: Answer | None, case: Case, found: Mapping[str, Vector]) -> bool:
        expected = (model or {}).get("ypred", ())
        return self.yardstick(case).measure("ypred", expected, found.get("ypred")).agrees

    def _measured(
        self, case: Case, expected: Mapping[str, object], found: Mapping[str, Vector]
    ) -> dict[str, Difference]:
        yardstick = self.yardstick(case)
        return {
            role: yardstick.measure(role, expected.get(role, ()), found.get(role))
            for role in self.routine.output_roles
        }


@lru_cache(maxsize=1024)
def _is_clear(case: Case, model: Model) -> bool:
    known = model.K > 0 and model.p >= 0 and model.na > 0  # an instructor's may not return them
    return not known or fairness.clear_model(case.series[: -model.K], model.p, model.na)


def _chosen_model(
    case: Case, given: Mapping[str, int], found: Mapping[str, Vector], best: Model
) -> Model:
    """A solution's choice, read off its outputs; the reference's where they do not tell."""
    K, p, na = best
    N = case.series.size - K
    if "theta" in found and found["theta"].size - 1 <= given.get("Pmax", N // 2):
        p = found["theta"].size - 1
    if "theta_AR" in found:
        order = without_leading_one(found["theta_AR"]).size
        na = order if order <= given.get("Na", N - 1) else na
    return Model(K, p, na)
