"""The verdict on one call of a solution."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial

import numpy as np

from islab.grading.assignment import fairness
from islab.grading.assignment.cases import Case
from islab.grading.assignment.routines import TS_PREDICT
from islab.grading.assignment.rubric import Terms
from islab.grading.marking.diagnosis import Diagnosis, Evidence
from islab.grading.marking.flawed import answer
from islab.grading.marking.forms import Yardstick, without_leading_one
from islab.grading.marking.mistakes import CHOICE, Mistake
from islab.models.inputs import Vector
from islab.models.prediction.predict import ts_predict
from islab.octave.comparison import Difference
from islab.octave.session import Failure, Outputs


@dataclass(frozen=True)
class Verdict:
    """`differences` has one entry for each marked output, or none after a `failure`."""

    case: Case
    differences: tuple[Difference, ...] = ()
    diagnosis: Diagnosis = field(default_factory=Diagnosis)
    failure: Failure | None = None
    unsettled: bool = False  # the solution went where the course gives no single answer
    other_choice: bool = False  # of degree or order, where the rubric allows one
    evidence: Evidence | None = None

    @property
    def share(self) -> float:
        return sum(each.agrees for each in self.differences) / (len(self.differences) or 1)

    @property
    def needs_person(self) -> bool:
        not_theirs = self.failure is not None and self.failure.kind in ("toolbox", "dialect")
        return not_theirs or (self.unsettled and self.share < 1)

    def refutes(self, mistake: Mistake) -> bool:
        """Whether the case is right, although that mistake would have spoilt it."""
        if self.share < 1 or not (self.evidence and mistake.flaws):
            return False
        outputs = self.evidence.found.keys()
        return all(self.evidence.reproduced(frozenset([f])) != outputs for f in mistake.flaws)


def reconciled(verdicts: Sequence[Verdict]) -> tuple[Verdict, ...]:
    """Without the diagnoses that another case refutes: a test against E/2 is not a missing test."""
    named = {mistake for verdict in verdicts for mistake in verdict.diagnosis.mistakes}
    refuted = {mistake for mistake in named if any(each.refutes(mistake) for each in verdicts)}
    return tuple(
        each
        if refuted.isdisjoint(each.diagnosis.mistakes)
        else replace(each, diagnosis=Diagnosis())
        for each in verdicts
    )


def judge(
    case: Case,
    given: Mapping[str, int],
    outputs: Outputs,
    terms: Terms,
    suspects: Collection[Mistake] = (),
) -> Verdict:
    """Mark `outputs`, which a solution returned when it was `given` these of the case's numbers."""
    returned = zip(case.routine.outputs, outputs, strict=True)
    found = {name: value for name, value in returned if value is not None and value.size}
    marked = list(case.routine.outputs)
    numbers = own = case.numbers
    unsettled = other_choice = False
    if case.routine is TS_PREDICT:
        best = _best_model(case, **given)
        own = _chosen_model(case, given, found, best)
        K, p, na = numbers = best if terms.same_choice else own
        unsettled = not fairness.clear_model(case.series[:-K], p, na)
        other_choice = numbers != best
        if not terms.same_choice:
            marked.remove("PQ")  # its definition is islab's reconstruction
            found.pop("PQ", None)

    yardstick = Yardstick(terms.tolerance, float(np.abs(case.series).max()))
    expected = answer(case, numbers)
    differences = [yardstick.measure(name, expected[name], found.get(name)) for name in marked]
    evidence = Evidence(found, partial(answer, case, own), yardstick)
    if own != numbers and evidence.reproduced(frozenset()) >= found.keys() - {"PQ"}:
        diagnosis = Diagnosis((CHOICE,), found.keys())
    else:
        diagnosis = evidence.diagnose(case.routine, suspects)
    return Verdict(case, tuple(differences), diagnosis, None, unsettled, other_choice, evidence)


@lru_cache(maxsize=256)
def _best_model(case: Case, **given: int) -> tuple[int, int, int]:
    """K, and the degree and order that the reference chooses."""
    K, Pmax = given.get("K", 5), given.get("Pmax", 10)
    best = ts_predict(case.series, K, Pmax, given.get("Na"))
    return K, best.theta.size - 1, best.theta_AR.size


def _chosen_model(
    case: Case, given: Mapping[str, int], found: Mapping[str, Vector], best: tuple[int, int, int]
) -> tuple[int, int, int]:
    """The same for a solution, read off its outputs; the reference's where they do not tell."""
    K, p, na = best
    N = case.series.size - K
    if "theta" in found and found["theta"].size - 1 <= given.get("Pmax", N // 2):
        p = found["theta"].size - 1
    if "theta_AR" in found:
        order = without_leading_one(found["theta_AR"]).size
        na = order if order <= given.get("Na", N - 1) else na
    return K, p, na
