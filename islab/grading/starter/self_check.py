"""islab_check.m: the code in check.m, followed by the public cases and what the judge expects.

The expectations are read off the judge's own verdicts, so the two cannot drift apart. ts_predict
has a set of them for each model that a student may choose.
"""

from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path, PurePosixPath
from textwrap import wrap

import numpy as np

from islab.grading.assignment.cases import Case
from islab.grading.assignment.routines import TS_PREDICT, Routine
from islab.grading.collect.solutions import Solution
from islab.grading.examiner import Examiner
from islab.grading.execute.calling import callings, further_names
from islab.grading.marking.judge import Judge, Verdict
from islab.grading.starter.matlab_text import in_ascii, quoted
from islab.language import tr

_LAST = ("ypred", "sigma2", "PQ")  # they follow from the others, so they are wrong if those are


def self_check(examiner: Examiner) -> str:
    """The text of islab_check.m, for the examiner's routines."""
    numbers = _Numbers()
    tasks = [
        line
        for routine in examiner.routines
        if not routine.tests
        for line in _task(examiner, routine, numbers)
    ]
    further = [
        f"{quoted(f'^({names})$')}, @(N)({value})" for value, names in further_names().items()
    ]
    parts = [
        Path(__file__).with_name("check.m").read_text(encoding="ascii"),
        _function(
            "say = sentences()", (f"say.{k} = {quoted(x)};" for k, x in _sentences().items())
        ),
        _function("further = further_inputs()", ["further = {", *further, "};"]),
        _function("tasks = public_tasks()", ["x = numbers();", "tasks = {};", *tasks]),
        _function("x = numbers()", ["x = {};", *numbers.statements]),
    ]
    return in_ascii("\n".join(parts))


class _Numbers:
    """The arrays of the file, each written once, as x{1}, x{2} and so on."""

    def __init__(self) -> None:
        self._names: dict[tuple[str, ...], str] = {}
        self.statements: list[str] = []

    def name(self, value: object) -> str:
        if isinstance(value, str):
            return quoted(value)
        array = np.atleast_2d(np.asarray(value, dtype=float))
        if array.size == 1:
            return repr(array.item())
        rows = tuple(" ".join(map(repr, row)) for row in array.reshape(len(array), -1).tolist())
        if rows not in self._names:
            self._names[rows] = f"x{{{len(self._names) + 1}}}"
            text = " ...\n    ".join(wrap("; ".join(rows), 92, break_on_hyphens=False))
            self.statements.append(f"{self._names[rows]} = [{text}];")
        return self._names[rows]


def _task(examiner: Examiner, routine: Routine, numbers: _Numbers) -> Iterator[str]:
    judge = Judge(routine, examiner.rubric.terms[routine.name], examiner.key)
    skeleton = Solution(PurePosixPath(f"{routine.name}.m"), routine.inputs, routine.outputs, False)
    as_rows = [way for way in callings(routine, skeleton) if way.shape[0] == 1]
    marked = sorted(judge.weights, key=lambda role: role in _LAST)
    yield f"task = struct('name', {quoted(routine.name)});"
    yield f"task.inputs = {_cell(map(quoted, routine.inputs))};"
    yield f"task.outputs = {_cell(map(quoted, routine.outputs))};"
    yield f"task.roles = {_cell(map(quoted, routine.output_roles))};"
    yield f"task.marked = {[routine.output_roles.index(role) + 1 for role in marked]};"
    yield "task.cases = {};"
    for case in examiner.cases:
        if not case.public or case.routine.name != routine.name:
            continue
        ways = (_cell(map(numbers.name, way.arguments(case))) for way in as_rows)
        yield f"c = struct('label', {quoted(case.label)}, 'N', {case.series.size});"
        yield f"c.ways = {_cell(ways)};"
        yield "c.keys = {};"
        for verdict in _verdicts(judge, case):
            by_role = {each.name: each for each in verdict.differences}
            wanted = [by_role[role] for role in marked]
            fields = {
                "model": numbers.name(verdict.numbers[1:]) if case.routine is TS_PREDICT else "[]",
                "expected": _cell([_cell(numbers.name(each.expected) for each in wanted)]),
                "slack": numbers.name([each.tolerance * each.scale for each in wanted]),
                "rejected": str(bool(verdict.choice)).lower(),
                "unsettled": str(verdict.unsettled).lower(),
            }
            pairs = ", ...\n    ".join(f"'{name}', {value}" for name, value in fields.items())
            yield f"c.keys{{end + 1}} = struct({pairs});"
        yield "task.cases{end + 1} = c;"
    yield "tasks{end + 1} = task;"


def _verdicts(judge: Judge, case: Case) -> Iterator[Verdict]:
    """On a reply without outputs; for ts_predict, then on one that shows each choice of model."""
    choices: list[dict[str, int]] = [{}]
    if case.routine is TS_PREDICT:
        _, Pmax, Na = case.numbers
        models = product(range(Pmax + 1), range(1, Na + 1))
        choices += [{"theta": p + 1, "theta_AR": na} for p, na in models]
    for sizes in choices:
        reply = [np.zeros(sizes.get(role, 0)) for role in judge.routine.output_roles]
        yield judge.verdict(case, case.named, list(reply))


def _sentences() -> dict[str, str]:
    """As formats for sprintf. Every translation must keep its fields in this order."""
    return {
        "right": tr("{name}: right on all {n} public cases.", name="%s", n="%d"),
        "wrong": tr("{name}: wrong on {count} of {n} public cases.", name="%s", count="%d", n="%d"),
        "absent": tr("{name}: the function was not found.", name="%s"),
        "unknown": tr("islab_check takes some of these names: {names}.", names="%s"),
        "fewer": tr(
            "{name}: this check needs the inputs {inputs}. islab check also takes fewer.",
            name="%s",
            inputs="%s",
        ),
        "error": tr("It stopped with an error: {error}", error="%s"),
        "octave": tr("If only MATLAB can run that line, use islab check, which translates it."),
        "missing": tr("{name} is missing, or is not real numbers.", name="%s"),
        "size": tr(
            "{name} has size {found}, and should have size {expected}.",
            name="%s",
            found="%s",
            expected="%s",
        ),
        "value": tr(
            "{name} is {found}, and should be {expected}.", name="%s", found="%.8g", expected="%.8g"
        ),
        "rejected": tr(
            "It chose degree {p} and order {na}, but degree {best_p} and order {best_na} are "
            "better. Check the prediction first, and then the search.",
            **dict.fromkeys(["p", "na", "best_p", "best_na"], "%d"),
        ),
        "unsettled": tr("It chose a degree or order at which the course gives no single answer."),
    }


def _cell(items: Iterable[str]) -> str:
    return "{" + ", ".join(items) + "}"


def _function(header: str, lines: Iterable[str]) -> str:
    return "\n".join([f"function {header}", *lines, "end\n"])
