"""The pairs of students whose code for a routine is alike, beyond what the class shares."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import log, sqrt
from pathlib import PurePosixPath
from typing import NamedTuple

import numpy as np

from islab.grading.assignment.routines import Routine
from islab.grading.collect.solutions import Files, prepared
from islab.grading.copying.fingerprint import Fingerprint, Trait, fingerprint, given_traits
from islab.grading.feedback.results import StudentResult
from islab.grading.starter.skeletons import skeletons

# A line of code has about five traits. Independent solutions seldom score above 0.4, except a
# `trend` of five lines, which can score 0.9 on 25 traits: so it takes length as well to be listed.
_LEAST_SCORE, _LEAST_SHARED = 0.5, 15  # for a routine to count
_LEAST_EVIDENCE = 35  # of all the routines that count, for two students to be listed
_SAME_REPAIR = 1.5  # multiplies a routine's evidence
_UNSEEN = 4  # students added to every class: in a small one, what is shared looks commoner


class Pair(NamedTuple):
    routine: str
    first: Fingerprint
    second: Fingerprint
    score: float  # the share of their traits that they have in common, each by its rarity
    shared: float  # the weight of those traits
    same_repair: bool
    counted: Collection[Trait]  # all that were not left out

    @property
    def students(self) -> tuple[str, str]:
        return self.first.student, self.second.student

    @property
    def evidence(self) -> float:
        return self.shared * self.score**2 * (_SAME_REPAIR if self.same_repair else 1)


@dataclass
class Likeness:
    """`prints` holds the fingerprints by routine and student; `pairs` has the likeliest first."""

    prints: dict[str, dict[str, Fingerprint]]
    pairs: list[Pair]


def compare(
    results: Sequence[StudentResult],
    code: Mapping[str, Files],
    routines: Sequence[Routine],
    helpers: Files,
    teams: Mapping[str, str],
) -> Likeness:
    """`code` and `teams` are by student. Members of one team are not compared."""
    starter = {
        PurePosixPath("starter", name): text.encode()
        for language in ("matlab", "python")
        for name, text in skeletons([each for each in routines if not each.tests], language)
    }
    given = given_traits({**prepared(helpers), **starter})
    skipped = {*(each.name for each in routines), *(path.stem for path in helpers)}
    prints: dict[str, dict[str, Fingerprint]] = {routine.name: {} for routine in routines}
    for result in results:
        student = result["student"]
        for routine, each in result["routines"].items():
            if each["file"]:
                with suppress(RecursionError):
                    prints[routine][student] = fingerprint(
                        student, code[student], PurePosixPath(each["file"]), routine, skipped
                    )
    candidates = [
        pair
        for routine, found in prints.items()
        for pair in _candidates(routine, found, given, results)
        if len({teams.get(student, student) for student in pair.students}) == 2
    ]
    evidence: dict[tuple[str, str], float] = defaultdict(float)
    for pair in candidates:
        evidence[pair.students] += pair.evidence
    pairs = [pair for pair in candidates if evidence[pair.students] >= _LEAST_EVIDENCE]
    return Likeness(prints, sorted(pairs, key=lambda x: (-evidence[x.students], x.students)))


def _candidates(
    routine: str,
    prints: Mapping[str, Fingerprint],
    given: Collection[str],
    results: Sequence[StudentResult],
) -> Iterator[Pair]:
    repairs = {result["student"]: result["routines"][routine]["repairs"] for result in results}
    edits = {name: set(map(each.edit, repairs[name])) for name, each in prints.items()}
    for suffix in (".m", ".py"):
        group = [each for each in prints.values() if each.suffix == suffix]
        holders = Counter(trait for each in group for trait in each.traits)
        # 1 for what at most two have, and less the more have it.
        pool = len(group) + _UNSEEN
        weights = {
            trait: log(pool / max(n, 2)) / log(pool / 2)
            for trait, n in holders.items()
            if n <= max(2, len(prints) / 2) and trait[0] not in given
        }
        totals = [sum(weights.get(trait, 0) for trait in each.traits) for each in group]
        shared = _shared(group, {x: weight for x, weight in weights.items() if holders[x] > 1})
        for i, j in np.argwhere(np.triu(shared, 1) >= _LEAST_SHARED).tolist():
            first, second, common = group[i], group[j], float(shared[i, j])
            score = round(common / sqrt(totals[i] * totals[j]), 2)
            if score >= _LEAST_SCORE:
                same_repair = bool(edits[first.student] & edits[second.student])
                yield Pair(routine, first, second, score, common, same_repair, weights)


def _shared(group: Sequence[Fingerprint], weights: Mapping[Trait, float]) -> np.ndarray:
    """For every two students, the weight of the traits that both have."""
    columns = {trait: n for n, trait in enumerate(weights)}
    has = np.zeros((len(group), len(columns)))
    for row, each in zip(has, group, strict=True):
        row[[columns[trait] for trait in each.traits if trait in columns]] = 1
    return np.round((has * list(weights.values())) @ has.T, 6)
