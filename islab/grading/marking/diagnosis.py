"""Naming a mistake only when making it reproduces the student's numbers."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np

from islab.grading.assignment.routines import ROUTINES, TS_PREDICT
from islab.grading.marking.flawed import Flaws, answer
from islab.grading.marking.forms import Yardstick
from islab.grading.marking.judge import Diagnosis, Judge, Verdict
from islab.grading.marking.mistakes import MISTAKE_OF, ORDER, Flaw, Mistake

_NONE: Flaws = frozenset()
_COMBINED_ON = 2  # cases: if no combination of flaws explains these, none is tried on the others


def diagnosed(
    verdicts: Sequence[Verdict], judge: Judge, suspects: Collection[Flaw] = ()
) -> tuple[Verdict, ...]:
    """The verdicts with their mistakes named. `suspects` were found in the student's other work."""
    name = judge.routine.name
    if name not in ROUTINES or name in judge.key.unlike or all(v.share == 1 for v in verdicts):
        return tuple(verdicts)
    evidence = [_Evidence(v, judge.yardstick(v.case), judge.key.flaws) for v in verdicts]
    named, failed, known = [], 0, set(suspects)
    for each in evidence:
        diagnosis = each.diagnose(known, combine=failed < _COMBINED_ON)
        failed += bool(each.verdict.wrong - diagnosis.explained)
        known |= diagnosis.flaws
        named.append(replace(each.verdict, diagnosis=diagnosis))
    refuted = {
        mistake
        for verdict in named
        for mistake in verdict.diagnosis.mistakes
        if any(each.refutes(mistake) for each in evidence)
        # A test that is reversed looks like a missing one, until the other cases are seen.
        or any(verdict.diagnosis.explained & other.unexplained for other in named)
    }
    return tuple(
        v if refuted.isdisjoint(v.diagnosis.mistakes) else replace(v, diagnosis=Diagnosis())
        for v in named
    )


@dataclass
class _Evidence:
    """What a solution returned for one case, and what it would have with any given flaws."""

    verdict: Verdict
    yardstick: Yardstick
    usual: Flaws  # the reference has these itself
    _matched: dict[tuple[str, str, Flaws], bool] = field(default_factory=dict)

    @property
    def outputs(self) -> list[str]:
        return [name for name in self.verdict.found if name in self.verdict.weights]

    def diagnose(self, suspects: Collection[Flaw], combine: bool) -> Diagnosis:
        """The fewest mistakes that explain it. Of two that look alike, `suspects` come first."""
        wrong = frozenset(self.verdict.wrong & self.verdict.found.keys())
        if not wrong:
            return Diagnosis()
        if self.shuffled(_NONE):
            return Diagnosis((ORDER,), wrong)
        routine = self.verdict.case.routine
        flaws = [f for f in Flaw if routine in (MISTAKE_OF[f].routine, TS_PREDICT)]
        flaws = sorted(set(flaws) - self.usual, key=lambda f: (f not in suspects, f.value))
        combinable = [
            flaw
            for flaw in flaws
            if flaw in suspects or (combine and MISTAKE_OF[flaw].routine is routine)
        ]
        for tried in _smallest_first(flaws, combinable):
            if all(self.matches(name, name, tried) for name in [*sorted(wrong), *self.outputs]):
                return Diagnosis(_mistakes(tried), wrong, tried)

        for tried in (frozenset([flaw]) for flaw in flaws):
            # Beside an unknown error, only a whole varying vector is proof: one number may be luck.
            mended = frozenset(name for name in wrong if self.matches(name, name, tried))
            varying = any(np.ptp(self.verdict.found[name]) for name in mended)
            is_proven = varying or (mended and tried <= set(suspects))
            if is_proven and set(self.outputs) - self.reproduced(tried) < wrong:
                return Diagnosis(_mistakes(tried), mended, tried)
            if combine and routine is not TS_PREDICT and self.shuffled(tried):
                return Diagnosis((ORDER, *_mistakes(tried)), wrong, tried)
        return Diagnosis()

    def refutes(self, mistake: Mistake) -> bool:
        """Whether an output is right here, although that mistake would have spoilt it."""
        right = set(self.outputs) - self.verdict.wrong
        spoils = (not right <= self.reproduced(frozenset([flaw])) for flaw in mistake.flaws)
        return bool(mistake.flaws) and all(spoils)

    def matches(self, position: str, name: str, flaws: Flaws) -> bool:
        """Whether the output returned in the place of `position` is the flawed output `name`."""
        if (position, name, flaws) not in self._matched:
            verdict = self.verdict
            expected = answer(verdict.case, verdict.numbers, flaws | self.usual).get(name, ())
            difference = self.yardstick.measure(name, expected, verdict.found[position])
            self._matched[position, name, flaws] = difference.agrees
        return self._matched[position, name, flaws]

    def reproduced(self, flaws: Flaws) -> set[str]:
        return {name for name in self.outputs if self.matches(name, name, flaws)}

    def shuffled(self, flaws: Flaws) -> bool:
        """Whether each output that is out of place is another one, and no two are the same."""
        placed = self.reproduced(flaws)
        misplaced = [name for name in self.outputs if name not in placed]
        free = [each.name for each in self.verdict.as_computed if each.name not in placed]
        for position in misplaced:
            name = next((name for name in free if self.matches(position, name, flaws)), None)
            if name is None:
                return False
            free.remove(name)
        # Zeros in the wrong place prove nothing.
        return any(self.verdict.found[name].any() for name in misplaced)


def _smallest_first(flaws: list[Flaw], combinable: list[Flaw]) -> Iterator[Flaws]:
    for size, among in ((1, flaws), (2, combinable), (3, combinable)):
        yield from map(frozenset, combinations(among, size))


def _mistakes(flaws: Flaws) -> tuple[Mistake, ...]:
    return tuple(dict.fromkeys(MISTAKE_OF[flaw] for flaw in Flaw if flaw in flaws))
