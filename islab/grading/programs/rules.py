"""The slides' requirements of a test program, each checked against the record of a run."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from islab.grading.marking.marks import Check
from islab.grading.programs.graphs import captions, legends, limits, shows
from islab.grading.programs.run import Invocation, Run, course_names, reference
from islab.grading.programs.shelf import NUMBERS, comes_from, is_signal
from islab.grading.programs.tasks import Task
from islab.grading.programs.texts import holds, holds_whole
from islab.language import tr
from islab.models.inputs import Vector

Results = dict[str, Vector]
_MOST_USES = 120  # of one routine; a search over the orders makes about a hundred


def checked(run: Run, task: Task, declared: Sequence[str]) -> tuple[Check, ...]:
    """`declared` are the names that the student's routine gives to its outputs."""
    results = list(_results(run, declared))
    wanted = [each[task.result] for each in results if task.result in each]
    panels = [panel for drawing in run.drawings for panel in drawing.panels]
    showing = [panel for panel in panels if any(shows(panel, x) for x in wanted)]
    checks = [_loads(run), _calls(run)]
    if showing:
        checks.append(Check(True, tr("A curve is {curve}.", curve=tr(task.curve))))
    else:
        sentence = tr("No curve is {curve}.", curve=tr(task.curve))
        others = {n: x for each in results[:3] for n, x in each.items() if n and is_signal(x)}
        if drawn := [n for n, x in others.items() if any(shows(panel, x) for panel in panels)]:
            sentence += " " + tr("The graphs show {names} instead.", names=", ".join(drawn))
        checks.append(Check(False, sentence))
        if panels and not (wanted and run.own_uses()):
            run.doubts.append(tr("Its curves could not be compared with a routine's outputs."))
    checks.append(_number(run, task, results))
    if not all(check.passed for check in checks):  # another answer may have led further
        run.doubts += [
            tr(
                "The answer to its question {prompt} was a guess.",
                prompt=repr(prompt.strip()[:100]),
            )
            for prompt in run.keyboard.guessed[:1]
        ]
    # A routine's own graphs can earn points, but cost none.
    judged = [panel for panel in panels if panel.curves and not panel.by_routine] or showing
    if judged:
        checks += [captions(run.drawings, judged), limits(judged, showing, wanted), legends(judged)]
    else:
        checks += [Check(False, tr("It draws no graph."))] * 3
    if run.error:
        checks.insert(0, Check(False, tr("It stopped with an error: {error}", error=run.error)))
    return tuple(checks)


def _results(run: Run, declared: Sequence[str]) -> Iterator[Results]:
    """What the program may take for its results, so that a routine's mistake is not its own."""
    names = run.routine.outputs
    uses = run.own_uses()
    for use in uses[: _MOST_USES // 2] + uses[_MOST_USES // 2 :][-_MOST_USES // 2 :]:
        yield dict(zip(names, use.outputs, strict=False))
        yield dict(zip(course_names(run.routine, declared), use.outputs, strict=False))
        yield reference(use.routine, use.inputs)
    if not uses:  # it may compute them itself
        suffix = "_sta" if run.keyboard.sta else ""
        numbers = [np.array([run.keyboard.given.get(name, 1)]) for name in run.routine.inputs[1:2]]
        for n in run.keyboard.series[-1:]:
            if series := run.shelf.series(f"ST{n}{suffix}.m"):
                v = reference("seasonal", [series.y]).get("v", series.y)
                source = v if run.routine.name == "stochastic" else series.y
                yield reference(run.routine.name, [source, *numbers])


def _loads(run: Run) -> Check:
    if not run.keyboard.series:
        return Check(False, tr("It does not ask for the number of the series."))
    inputs = [x for use in run.own_uses() or run.uses for x in use.inputs if is_signal(x)]
    curves = [c.y for drawing in run.drawings for panel in drawing.panels for c in panel.curves]
    used = (inputs or list(filter(is_signal, curves)))[:_MOST_USES]
    for n in dict.fromkeys(reversed(run.keyboard.series)):
        if not _is_from(run, n, used):
            continue
        raw = run.shelf.series(f"ST{n}.m")
        # Some series have no trend to remove, so their mean tells whether this was an oversight.
        if run.keyboard.sta and raw and inputs and all(np.array_equal(x, raw.y) for x in inputs):
            sentence = tr("It loads ST{n}, which still has its trend. Load ST{n}_sta.", n=n)
            return Check(abs(raw.y.mean()) < 1e-3 * raw.y.std(), sentence)
        return Check(True, tr("It loads the series that was asked for."))
    asked = run.keyboard.series[-1]
    if other := next((n for n in NUMBERS if used and _is_from(run, n, used[:3])), None):
        return Check(False, tr("Asked for series {n}, it used series {m}.", n=asked, m=other))
    sentence = tr("Asked for series {n}, it did not use that series' data.", n=asked)
    if used or run.uses:
        run.doubts.append(tr("It is not plain where its data come from."))
    return Check(False, sentence)


def _is_from(run: Run, n: int, vectors: Sequence[Vector]) -> bool:
    """Whether one of `vectors` is from series `n`, directly or through the student's routines."""
    known = list(filter(is_signal, run.shelf.vectors(n, quickly=n not in run.keyboard.series)))
    if sta := run.shelf.series(f"ST{n}_sta.m"):
        known += filter(is_signal, reference("seasonal", [sta.y]).values())

    def is_known(x: Vector) -> bool:
        return any(np.array_equal(x, source) or comes_from(x, source) for source in known)

    earlier: list[Invocation] = [use for use in run.uses if use.routine != run.routine.name]
    for use in earlier[:_MOST_USES]:
        if any(map(is_known, vectors[:1])):
            break
        if any(map(is_known, filter(is_signal, use.inputs))):
            known += filter(is_signal, use.outputs)
    return any(map(is_known, vectors))


def _calls(run: Run) -> Check:
    name = run.routine.name
    if run.borrowed:
        sentence = tr("It calls {name}. Of islab, it may use load_series.", name=run.borrowed[0])
        return Check(False, sentence)
    if run.own_uses():
        return Check(True, tr("It calls {name}.", name=name))
    return Check(False, tr("It does not call {name}.", name=name))


def _number(run: Run, task: Task, results: Sequence[Results]) -> Check:
    texts = [text for drawing in run.drawings for text in drawing.texts()]
    values = [float(value) for each in results for value in _values(task, each)]
    written = any(holds(text, value) for text in texts for value in set(values))
    if task.result == "yT":
        degrees = [x.item() for use in run.own_uses() for x in use.inputs if x.size == 1]
        degrees = degrees or [each["theta"].size - 1 for each in results if "theta" in each]
        written |= any(holds_whole(text, p) for text in texts for p in set(degrees))
    if task.result == "ypred" and any(len(use.outputs) < 12 for use in run.own_uses()):
        # The course leaves PQ's formula open, so one that the program works out must be trusted.
        written |= any(re.search(r"PQ\W{1,6}\d", text) for text in texts)
    if written:
        return Check(True, tr("The graph gives {number}.", number=tr(task.number)))
    sentence = tr("No text, title or legend gives {number}.", number=tr(task.number))
    if values and task.result in ("v", "e"):
        sentence += " " + tr("Here it is {value:.6g}.", value=values[0])
    return Check(False, sentence)


def _values(task: Task, results: Results) -> Iterator[float]:
    """The numbers of which one must be on the graph. A variance has four usual definitions."""
    for name in ("lambda2", "PQ", "sigma2"):
        yield from results.get(name, np.empty(0))[:_MOST_USES].tolist()
    noise = results.get({"yT": "ysta", "ypred": "e"}.get(task.result, task.result), np.empty(0))
    if (N := noise.size) > 1:
        for energy in (float(noise @ noise), N * float(noise.var())):
            yield from (energy / N, energy / (N - 1))
