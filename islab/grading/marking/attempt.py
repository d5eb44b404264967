"""Taking one solution through its cases, in whichever way of calling suits it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from islab.grading.assignment.cases import Case
from islab.grading.execute.calling import Calling
from islab.grading.execute.running import Call
from islab.grading.marking.judge import Judge, Verdict
from islab.octave.session import Failure

_HOPELESS_AFTER = 2  # timeouts, before any case has ended in another way


@dataclass
class Attempt:
    """`callings` is kept in order, with the one that served the last case first."""

    call: Call
    judge: Judge
    callings: list[Calling]

    def verdicts(self, cases: Iterable[Case]) -> Iterator[Verdict]:
        """Public cases run first, so what is shown of them cannot carry a hidden case's data."""
        timeouts = 0
        for done, case in enumerate(sorted(cases, key=lambda case: not case.public)):
            if timeouts == done >= _HOPELESS_AFTER:
                verdict = Verdict(case, failure=Failure("skipped", ""))
            else:
                verdict = self._best(case)
            timeouts += bool(verdict.failure and verdict.failure.kind in ("timeout", "skipped"))
            yield verdict

    def _best(self, case: Case) -> Verdict:
        tried: dict[Calling, Verdict] = {}
        for calling in self.callings[:]:
            reply = self.call(calling.arguments(case))
            verdict = self.judge.verdict(case, calling.given(case), reply)
            if any(_alike(verdict, other) for other in tried.values()):
                self.callings.remove(calling)  # it makes no difference to this solution
                continue
            tried[calling] = verdict
            kind = verdict.failure.kind if verdict.failure else None
            if verdict.share == 1 or kind not in (None, "error", "memory", "dialect", "toolbox"):
                break
        best = max(tried, key=lambda calling: _merit(tried[calling], calling))
        self.callings.sort(key=lambda calling: calling != best)
        return tried[best]


def _alike(one: Verdict, other: Verdict) -> bool:
    return (
        bool(one.found)
        and one.found.keys() == other.found.keys()
        and all(np.array_equal(x.squeeze(), other.found[k].squeeze()) for k, x in one.found.items())
    )


def _merit(verdict: Verdict, calling: Calling) -> tuple[float, ...]:
    sized = sum(each.gaps is not None for each in verdict.differences)
    ran = not verdict.failure
    return (
        verdict.share == 1,
        verdict.needs_person,
        verdict.share,
        ran,
        sized,
        len(calling.supplied),
    )
