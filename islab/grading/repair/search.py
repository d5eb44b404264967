"""The search for the fewest edits after which a solution passes every case.

All single edits come first, the likeliest first. If none is enough, the search goes on from the few
that got furthest. It is bounded by counts alone, so it ends in the same way on every machine.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import groupby, islice
from operator import itemgetter
from pathlib import PurePosixPath
from typing import NamedTuple

from islab.grading.assignment.cases import Case
from islab.grading.execute.calling import Calling
from islab.grading.marking.judge import Judge, Verdict
from islab.grading.repair.candidates import Trusted, candidates
from islab.grading.repair.progress import Progress, progress_of, total
from islab.grading.repair.suspicion import Symptoms
from islab.grading.repair.trials import Bench, Trial
from islab.grading.repair.versions import Version

_MOST_EDITS = 3
_FIRST, _LAST = 2500, 4000  # single edits: the likely ones, and those tried when all else fails
# For the second and the third edit: the versions to go on from, how many of them may be merely
# nearer, with no further output right and no crash gone, and the candidates tried on each.
_BREADTH = ((4, 2, 700), (3, 0, 500))
_FINALISTS = 40  # of each round, which are measured on all the probes
_MOST_ALIKE = 8  # among them, that did equally well so far
_BATCH = 16
_CHOOSING = {"ypred", "sigma2"}  # they may be wrong for the models that were not chosen
_MOST_CONFIRMATIONS = 4
# A candidate may take this many times the loop steps of the code that it comes from, and some more.
_STEP_FACTOR, _SPARE_STEPS, _MOST_STEPS = 4, 2000, 50_000
_USUAL_STEPS = 2500  # code that takes more on one probe gets fewer candidates


Leads = list[tuple[Progress, Version]]


class _Outcome(NamedTuple):
    trial: Trial
    verdict: Verdict | None
    progress: Progress


@dataclass
class RepairSearch:
    """`probes` are small cases to search on. The `marked` cases must be passed too."""

    bench: Bench
    judge: Judge
    own: PurePosixPath
    trusted: Trusted
    probes: list[Case]
    marked: Sequence[Verdict]
    confirm: Callable[[Version], bool]  # the ordinary way of running, with fresh cases too
    calling: Calling = field(init=False)
    _confirmations: int = 0
    _most_steps: int = 0  # a first run takes more, as it can recall nothing
    _judged: dict[tuple[object, ...], tuple[Verdict, Progress]] = field(default_factory=dict)

    def repaired(self, start: Version, callings: Sequence[Calling]) -> Version | None:
        """The version with the fewest edits that is confirmed."""
        self.calling = max(callings, key=lambda calling: self._called(start, calling))
        found: Leads = []
        if mended := self._go_on(start, range(_FIRST), found):
            return mended
        reached = self._called(start, self.calling)
        for width, merely_nearer, count in _BREADTH:
            leads, found = self._furthest(found)[:width], []
            further = sum(progress[:3] > reached[:3] for progress, _ in leads)
            reached = leads[-1][0] if leads else reached
            for _, lead in leads[: max(further, merely_nearer)]:
                if mended := self._go_on(lead, range(count), found):
                    return mended
        return self._go_on(start, range(_FIRST, _FIRST + _LAST), [])

    def _called(self, start: Version, calling: Calling) -> Progress:
        self.calling = calling
        return total(each.progress for each in self._standing(start).values())

    def _standing(self, version: Version) -> dict[Case, _Outcome]:
        standing = {case: self._tried([version], case, _MOST_STEPS)[0] for case in self.probes}
        finished = [each.trial.steps for each in standing.values() if each.verdict]
        self._most_steps = max([self._most_steps, *finished])
        return standing

    def _go_on(self, lead: Version, ranks: range, found: Leads) -> Version | None:
        """Try edits of `lead` until one is enough. Those that only get further go into `found`."""
        standing = self._standing(lead)
        if all(each.progress.cases for each in standing.values()):
            if not self._learn_from(lead):
                return None
            standing = self._standing(lead)
        # The case that is nearest to right has the fewest slips at work in it.
        ranked = sorted(standing, key=lambda case: standing[case].trial.steps)
        ranked.sort(key=lambda case: standing[case].progress[:3], reverse=True)
        first = next(case for case in ranked if not standing[case].progress.cases)
        order = sorted(ranked, key=lambda case: case is not first)
        usual = max((e.trial.steps for e in standing.values() if e.verdict), default=_SPARE_STEPS)
        steps = _STEP_FACTOR * max(usual, self._most_steps) + _SPARE_STEPS
        span = (n * _USUAL_STEPS // max(_USUAL_STEPS, usual) for n in (ranks.start, ranks.stop))

        verdicts = [each.verdict for each in standing.values() if each.verdict]
        symptoms = self._symptoms(
            [*verdicts, *(() if lead.before else self.marked)], standing[first]
        )
        versions = candidates(lead, self.own, self.judge.routine.name, self.trusted, symptoms)
        versions = islice((each for each in versions if each.edits <= _MOST_EDITS), *span)
        while batch := list(islice(versions, _BATCH)):
            for version in self._passing(batch, order, standing, steps, found):
                if self._is_right(version):
                    return version
        return None

    def _passing(
        self,
        batch: list[Version],
        order: list[Case],
        standing: dict[Case, _Outcome],
        steps: int,
        found: Leads,
    ) -> list[Version]:
        """Those that pass all the probes. Each is dropped at the first that it fails."""
        for passed, case in enumerate(order):
            before, going_on = standing[case], []
            for version, now in zip(batch, self._tried(batch, case, steps), strict=True):
                if now.progress.cases and not _spoils_unmarked(before.verdict, now.verdict):
                    going_on.append(version)
                elif passed or now.progress > before.progress:
                    found.append((now.progress._replace(cases=passed), version))
            batch = going_on
        found += [(Progress(len(order)), version) for version in batch]
        return batch

    def _is_right(self, version: Version) -> bool:
        if self._confirmations == _MOST_CONFIRMATIONS or self._learn_from(version):
            return False
        self._confirmations += 1
        return self.confirm(version)

    def _learn_from(self, version: Version) -> bool:
        """Whether it fails one of the other cases, which then becomes a probe."""
        others = (verdict.case for verdict in self.marked)
        for case in sorted(others, key=lambda case: (case not in self.probes, case.series.size)):
            if not self._tried([version], case, 20 * _MOST_STEPS)[0].progress.cases:
                self.probes += [case] if case not in self.probes else []
                return True
        return False

    def _furthest(self, found: Leads) -> Leads:
        """The best by all the probes, and no two that behave alike."""
        found.sort(key=_plainness)
        found.sort(key=itemgetter(0), reverse=True)
        alike = (islice(group, _MOST_ALIKE) for _, group in groupby(found, itemgetter(0)))
        finalists = [version for group in alike for _, version in group][:_FINALISTS]
        columns = [self._tried(finalists, case, _MOST_STEPS) for case in self.probes]
        totals = [total(each.progress for each in row) for row in zip(*columns, strict=True)]
        best: dict[Progress, Version] = {}
        for progress, version in sorted(zip(totals, finalists, strict=True), key=_plainness):
            best.setdefault(progress, version)
        return sorted(best.items(), key=itemgetter(0), reverse=True)

    def _tried(self, versions: Sequence[Version], case: Case, steps: int) -> list[_Outcome]:
        trials = self.bench.run(versions, self.calling.arguments(case), steps)
        return [self._outcome(trial, case) for trial in trials]

    def _outcome(self, trial: Trial, case: Case) -> _Outcome:
        if trial.outputs is None:
            return _Outcome(trial, None, Progress(steps=trial.steps, line=trial.crash[1]))
        key = case, *((x.shape, x.tobytes()) for x in trial.outputs if x is not None)
        if key not in self._judged:  # many edits change nothing
            verdict = self.judge.verdict(case, self.calling.given(case), trial.outputs)
            self._judged[key] = verdict, progress_of(verdict)
        return _Outcome(trial, *self._judged[key])

    def _symptoms(self, verdicts: list[Verdict], first: _Outcome) -> Symptoms:
        if not first.verdict:
            return Symptoms(crash=first.trial.crash)
        wrong = {role for verdict in verdicts for role in verdict.wrong}
        roles = self.judge.routine.output_roles
        if not wrong:  # each model is computed rightly, but the choice among them is wrong
            return Symptoms(
                right=frozenset(map(roles.index, self.judge.weights.keys() - _CHOOSING))
            )
        return Symptoms(
            frozenset(n for n, role in enumerate(roles) if role in wrong),
            frozenset(
                n for n, role in enumerate(roles) if role in self.judge.weights.keys() - wrong
            ),
        )


def _plainness(pair: tuple[Progress, Version]) -> float:
    """Of two edits with the same effect, the one that leaves less code is likelier to be meant."""
    version = pair[1]
    return version.cost + 0.1 * sum(
        len(x) - len(version.original[p]) for p, x in version.changed.items()
    )


def _spoils_unmarked(before: Verdict | None, now: Verdict | None) -> bool:
    """Negating PQ mends a search for the least PQ, but it is not the mend that was meant."""
    if not (before and now):
        return False
    pairs = zip(before.as_computed, now.as_computed, strict=True)
    return any(old.agrees and not new.agrees for old, new in pairs)
