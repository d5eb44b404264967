"""Putting the instructor's solution in the place of islab's, and saying where the two differ."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from islab._errors import IslabError
from islab.grading.assignment.cases import Case, Use, drawn_cases
from islab.grading.assignment.composition import Answer, composed
from islab.grading.assignment.routines import (
    ROUTINES,
    SEASONAL,
    STOCHASTIC,
    TREND,
    TS_PREDICT,
    Routine,
    select,
)
from islab.grading.assignment.rubric import Terms
from islab.grading.examiner import Examiner
from islab.grading.marking.diagnosis import diagnosed
from islab.grading.marking.forms import Yardstick
from islab.grading.marking.judge import Judge
from islab.grading.marking.key import Key, Model
from islab.grading.marking.marks import Mark
from islab.grading.marking.mistakes import ORDER, Flaw
from islab.grading.reference.calls import disturbed
from islab.grading.reference.signature import AS_TAUGHT
from islab.grading.reference.solution import Oracle, oracles
from islab.language import tr
from islab.models.inputs import Vector
from islab.models.noise.stochastic import whiten

Oracles = Mapping[str, Oracle]


def with_reference(examiner: Examiner, folder: Path, names: str | None, seed: int) -> Examiner:
    """The examiner, marking the routines in `names` against the solution in `folder`."""
    with oracles(folder, examiner.given, examiner.rubric.terms, examiner.sandbox) as theirs:
        cases, practice = list(examiner.cases), {}
        for name, oracle in theirs.items():
            cases += [*oracle.listed, *disturbed(oracle.listed, seed, Use.HIDDEN)]
            for use in (Use.SMALL, Use.FRESH) if examiner.practice else ():
                practice[name, use] = disturbed(oracle.listed, seed, use) or drawn_cases(
                    name, seed, use
                )
        spare = [case for each in practice.values() for case in each]
        replies = {
            case: theirs[case.routine.name].answer(case)
            for case in [*cases, *spare]
            if case.routine.name in theirs
        }
        dropped = {case: why for case, why in replies.items() if isinstance(why, str)}
        answers = {case: each for case, each in replies.items() if not isinstance(each, str)}
        notes = list(_of_dropped(cases, dropped))
        cases = [case for case in cases if case not in dropped]
        differing = _differing(theirs, cases, notes)
        key = Key(answers, None, _flaws_of(differing), _unlike(differing))
        if differing:
            spare += [
                case
                for use in (Use.SMALL, Use.FRESH)
                for case in drawn_cases(TS_PREDICT.name, seed, use)
            ]
            predictions = {
                c for c in [*cases, *spare] if c.routine is TS_PREDICT and c not in dropped
            }
            key = replace(key, models=dict(_models(theirs, predictions, key)))

    routines = ROUTINES | {name: oracle.routine for name, oracle in theirs.items()}
    routines |= {name: replace(routines[name], task=AS_TAUGHT) for name in differing}
    answered = {use: [c for c in each if c not in dropped] for use, each in practice.items()}
    return replace(
        examiner,
        routines=select(names, routines),
        cases=cases,
        key=key,
        practice=examiner.practice and replace(examiner.practice, answered=answered),
        notes=notes,
    )


def _of_dropped(cases: Sequence[Case], dropped: Mapping[Case, str]) -> Iterator[str]:
    for name in dict.fromkeys(case.routine.name for case in cases):
        own = [case for case in cases if case.routine.name == name]
        if reasons := [dropped[case] for case in own if case in dropped]:
            values = {"name": name, "count": len(reasons), "all": len(own), "why": reasons[0]}
            if len(reasons) == len(own):
                raise IslabError(tr("The reference's {name} answers no case: {why}", **values))
            yield tr(
                "The reference's {name} fails on {count} of {all} cases, which were dropped: {why}",
                **values,
            )


def _differing(theirs: Oracles, cases: Sequence[Case], notes: list[str]) -> dict[str, Mark]:
    """Marks the reference as if a student had written it. `notes` is told of the outcome."""
    differing: dict[str, Mark] = {}
    for name, course in ROUTINES.items():
        if not (oracle := theirs.get(name)):
            notes.append(tr("The reference has no {name}, so islab's stands in.", name=name))
            continue
        shared = set(course.outputs) & set(oracle.routine.output_roles)
        extra = {
            oracle.routine.spelling(role): 0.0 for role in set(oracle.routine.output_roles) - shared
        }
        judge = Judge(oracle.routine, Terms(weights=extra), Key())
        verdicts = [
            judge.verdict(case, oracle.calling.given(case), oracle.reply(case))
            for case in cases
            if case.routine is course
        ]
        mark = Mark(oracle.routine, 1, verdicts=diagnosed(verdicts, judge, _flaws_of(differing)))
        wrong = {role for verdict in verdicts for role in verdict.wrong}
        if wrong or extra:
            differing[name] = mark
        if wrong:
            outputs = ", ".join(
                map(oracle.routine.spelling, filter(wrong.__contains__, judge.weights))
            )
            notes.append(
                tr(
                    "The reference's {name} differs from islab's in {outputs}.",
                    name=name,
                    outputs=outputs,
                )
            )
            notes += [
                tr(
                    'By islab\'s own standard, it would be told: "{sentence}"',
                    sentence=tr(mistake.sentence),
                )
                for mistake in mark.mistakes
            ]
        else:
            notes.append(tr("The reference's {name} agrees with islab's.", name=name))
    return differing


def _flaws_of(differing: Mapping[str, Mark]) -> frozenset[Flaw]:
    return frozenset(
        flaw for mark in differing.values() if mark.is_explained for flaw in mark.flaws
    )


def _unlike(differing: Mapping[str, Mark]) -> frozenset[str]:
    """The routines that no mistakes of the catalogue turn islab's into."""
    names = {n for n, mark in differing.items() if not mark.is_explained or ORDER in mark.mistakes}
    return frozenset(names | {TS_PREDICT.name} if names else ())


def _models(
    theirs: Oracles, cases: set[Case], key: Key
) -> Iterator[tuple[tuple[Case, Model], Answer]]:
    """ts_predict's candidates, from the instructor's stages, since a student may choose any."""
    for case in cases:
        models = dict(_candidates(theirs, case))
        if case in key.answers and not _reproduces(
            models.get(key.best(case)), key.answers[case], case
        ):
            continue  # their ts_predict predicts in a way of its own, known only for its choice
        yield from (((case, model), answer) for model, answer in models.items())


def _candidates(theirs: Oracles, case: Case) -> Iterator[tuple[Model, Answer]]:
    def stage(routine: Routine, series: Vector, *numbers: int) -> Answer:
        call = Case(routine, np.ravel(series), numbers)
        answer = theirs[routine.name].answer(call) if routine.name in theirs else {}
        return Key().answer(call) | ({} if isinstance(answer, str) else answer)

    K, Pmax, Na = case.numbers
    for p in range(Pmax + 1):
        stages = stage(TREND, case.series[:-K], p)
        stages |= stage(SEASONAL, stages["ysta"])
        for na in range(1, Na + 1):
            noise = stage(STOCHASTIC, stages["v"], na)
            # The lecture writes the coefficients with the other sign.
            signs = np.ravel(noise["theta_AR"]), -np.ravel(noise["theta_AR"])
            a = min(signs, key=lambda a: abs(whiten(stages["v"], a)[-1] - np.ravel(noise["e"])[-1]))
            yield Model(K, p, na), composed(stages | noise, case.series[-K:], a)


def _reproduces(model: Answer | None, answer: Answer, case: Case) -> bool:
    yardstick = Yardstick(Terms.tolerance, float(np.abs(case.series).max()))
    return model is not None and all(
        yardstick.measure(role, model.get(role, ()), value).agrees
        for role, value in answer.items()
        if role != "PQ"
    )
