"""Naming a mistake only when making it reproduces the student's numbers."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, combinations, islice
from typing import NamedTuple

import numpy as np

from islab.grading.assignment.routines import TS_PREDICT, Routine
from islab.grading.marking.flawed import Answer, Flaws
from islab.grading.marking.forms import Yardstick
from islab.grading.marking.mistakes import MISTAKE_OF, ORDER, Flaw, Mistake
from islab.models.inputs import Vector

_MOST_TRIED = 325  # every pair of flaws in ts_predict, and every triple elsewhere


class Diagnosis(NamedTuple):
    mistakes: tuple[Mistake, ...] = ()
    explained: Collection[str] = ()  # the outputs that they account for


@dataclass(frozen=True)
class Evidence:
    """What a solution returned for one case, and what it would have with any given flaws."""

    found: Mapping[str, Vector]
    answer: Callable[[Flaws], Answer]
    yardstick: Yardstick

    def diagnose(self, routine: Routine, suspects: Collection[Mistake]) -> Diagnosis:
        """The fewest mistakes that explain it. Of two that look alike, `suspects` come first."""
        wrong = self.found.keys() - self.reproduced(frozenset())
        if not wrong:
            return Diagnosis()
        flaws = [flaw for flaw in Flaw if routine in (MISTAKE_OF[flaw].routine, TS_PREDICT)]
        flaws.sort(key=lambda flaw: MISTAKE_OF[flaw] not in suspects)
        if self.shuffled(frozenset()):
            return Diagnosis((ORDER,), wrong)
        for tried in islice(_smallest_first(flaws), _MOST_TRIED):
            if all(self.matches(name, name, tried) for name in [*wrong, *self.found]):
                return Diagnosis(_mistakes(tried), wrong)

        for tried in (frozenset([flaw]) for flaw in flaws):
            if self.shuffled(tried):
                return Diagnosis((ORDER, *_mistakes(tried)), wrong)
            # Beside an unknown error, only a whole varying vector is proof: one number may be luck.
            same = self.reproduced(tried)
            if any(np.ptp(self.found[name]) for name in same & wrong) and (
                self.found.keys() - same < wrong
            ):
                return Diagnosis(_mistakes(tried), same & wrong)
        return Diagnosis()

    def matches(self, position: str, name: str, flaws: Flaws) -> bool:
        """Whether the output returned in the place of `position` is the flawed output `name`."""
        return self.yardstick.measure(name, self.answer(flaws)[name], self.found[position]).agrees

    def reproduced(self, flaws: Flaws) -> set[str]:
        return {name for name in self.found if self.matches(name, name, flaws)}

    def shuffled(self, flaws: Flaws) -> bool:
        """Whether each output that is out of place is another one, and no two are the same."""
        placed = self.reproduced(flaws)
        free = [name for name in self.answer(flaws) if name not in placed]
        for position in (name for name in self.found if name not in placed):
            name = next((name for name in free if self.matches(position, name, flaws)), None)
            if name is None:
                return False
            free.remove(name)
        # Zeros in the wrong place prove nothing.
        return any(value.any() for name, value in self.found.items() if name not in placed)


def _smallest_first(flaws: list[Flaw]) -> Iterator[Flaws]:
    return map(frozenset, chain.from_iterable(combinations(flaws, size) for size in (1, 2, 3)))


def _mistakes(flaws: Flaws) -> tuple[Mistake, ...]:
    return tuple(dict.fromkeys(MISTAKE_OF[flaw] for flaw in Flaw if flaw in flaws))
