"""A mark in words, for the terminal and for the feedback page alike.

Of a hidden case only counts and fixed sentences are told. Values, sizes and error messages could
all carry its data.
"""

import re
from collections.abc import Iterator
from itertools import islice

from islab.grading.assignment.cases import Case
from islab.grading.feedback.listing import listings
from islab.grading.marking.marks import Grade, Mark, Pending, Report
from islab.grading.marking.relation import first_astray
from islab.language import later, tr
from islab.models.inputs import Vector
from islab.octave.comparison import Difference

_FAILURES = {
    "error": later("It stopped with an error."),
    "syntax": later("It has a syntax error."),
    "missing": later("The function could not be called."),
    "toolbox": later("It needs a toolbox or package that is not installed here."),
    "dialect": later("It stopped in Octave, perhaps on a feature that only MATLAB has."),
    "islab": later("It calls islab instead of computing the result."),
    "input": later("It waits for the keyboard. A routine takes its inputs as arguments."),
    "memory": later("It ran out of memory."),
    "timeout": later("It ran out of time."),
    "skipped": later("After two timeouts the remaining cases were not run."),
    "output": later("It printed or returned too much."),
    "exit": later("It ended the program instead of returning."),
}


def shown(grade: Grade) -> str:
    return tr(grade.value) if isinstance(grade, Pending) else f"{grade:g}"


def as_lines(report: Report) -> Iterator[list[str]]:
    """The feedback as text, a paragraph for each routine."""
    yield list(report.problems)
    for mark in report.marks:
        grade = shown(mark.grade) + ("" if mark.pending else f" / {mark.points:g}")
        lines = [f"{mark.solution.path} · {tally(mark)}".rstrip(" ·")] if mark.solution else []
        lines += [*findings(mark), " ".join(allowance(mark))]
        for place, code in listings(mark, around=0 if mark.is_hint else 2):
            lines += [f"{place}:", *(f"  {line}" for line in code)]
        for case, wrong in islice(details(mark), 1 if mark.repairs else None):
            lines += [case, *(f"  {line}" for text in wrong for line in text.splitlines())]
        yield [f"{mark.routine.name}: {grade}", *(f"  {line}" for line in lines if line)]


def findings(mark: Mark) -> list[str]:
    """What went wrong with a routine, over all its cases; nothing if all is well."""
    if mark.settlement:
        return [f"{tr('The instructor gave this mark.')} {mark.settlement.comment}".strip()]
    if not mark.solution:
        return [mark.remark or tr("The function was not found.")]
    found = [tr(mistake.sentence) for mistake in mark.mistakes]
    found += [check.sentence for check in mark.checks if not check.passed]
    found += [
        tr(_FAILURES.get(v.failure.kind, _FAILURES["error"])) for v in mark.verdicts if v.failure
    ]
    if any(verdict.unsettled and verdict.share < 1 for verdict in mark.verdicts):
        found.append(tr("It chose a degree or order at which the course gives no single answer."))
    if not mark.repairs:
        found += _where_it_starts(mark)
    return list(dict.fromkeys(filter(None, [mark.remark, *found])))


def _where_it_starts(mark: Mark) -> Iterator[str]:
    if not (astray := first_astray(mark.verdicts)):
        return
    name = mark.routine.spelling(astray.role)
    if astray.right_before:
        right = ", ".join(map(mark.routine.spelling, astray.right_before))
        yield tr(
            "The first result that goes wrong is {name}. Those before it are right: {right}.",
            name=name,
            right=right,
        )
    else:
        yield tr(
            "Begin with {name}, which differs in a way that matches no known mistake.", name=name
        )
    yield tr(astray.relation, name=name)


def allowance(mark: Mark) -> Iterator[str]:
    """How slips were weighed in the mark."""
    if mark.as_handed_in and mark.marked_share > mark.outputs_share:
        if mark.slip == 1:
            yield tr("A slip in another routine spoils this one too. Mend that first.")
        else:
            yield tr("A slip in another routine spoils this one too, but is not paid for twice.")
    if len(mark.repairs) == 1:
        yield tr("After one edit it passes every case.")
    elif mark.repairs:
        yield tr("After {n} edits it passes every case.", n=len(mark.repairs))
    if not mark.repairs or mark.pending or mark.settlement:
        return
    if mark.share > max(mark.marked_share, mark.outputs_share):
        yield tr(
            "Each edit costs {cost:g}%. Its outputs alone would earn {outputs}.",
            cost=100 * mark.slip,
            outputs=f"{mark.points * mark.outputs_share:.4g}",
        )
    else:
        yield tr("The mark is what its outputs earn as they are.")


def tally(mark: Mark) -> str:
    """How many public and hidden cases are right in every output."""
    sentences = []
    for public, text in (
        (True, later("Public cases right: {right} of {n}.")),
        (False, later("Hidden cases right: {right} of {n}.")),
    ):
        if shares := [v.share for v in mark.verdicts if v.case.public == public]:
            sentences.append(tr(text, right=shares.count(1), n=len(shares)))
    if mark.calling and mark.calling.supplied:
        inputs = ", ".join(mark.calling.supplied)
        sentences.append(tr("islab supplied its further inputs: {inputs}.", inputs=inputs))
    if any(verdict.other_choice for verdict in mark.verdicts):
        sentences.append(tr("It does not always choose the reference's model; that is not marked."))
    return " ".join(sentences)


def details(mark: Mark) -> Iterator[tuple[str, list[str]]]:
    """Each public case that is not right, with a line for each thing that is wrong in it."""
    told = set()
    for verdict in () if mark.is_hint else mark.verdicts:
        if not verdict.case.public or verdict.share == 1:
            continue
        if not verdict.failure:
            wrong = [_wrong(mark, d) for d in verdict.differences if not d.agrees]
            yield label(mark, verdict.case), wrong
        elif (message := verdict.failure.message) and message not in told:
            told.add(message)
            yield label(mark, verdict.case), [message]


def first_position(mark: Mark) -> int:
    """Each student is shown positions as their own language counts them."""
    return 0 if mark.solution and not mark.solution.matlab else 1


def label(mark: Mark, case: Case) -> str:
    return case.label if first_position(mark) else re.sub(r"\(1:(\d+)\)", r"[:\1]", case.label)


def _wrong(mark: Mark, difference: Difference) -> str:
    name = mark.routine.spelling(difference.name)
    expected, found = difference.expected, difference.found
    if found is None:
        return tr("{name} is missing, or is not real numbers.", name=name)
    if (n := difference.first) is None:
        sizes = {"found": _size(found), "expected": _size(expected)}
        return tr("{name} has size {found}, and should have size {expected}.", name=name, **sizes)
    element = f"{name}({n + 1})" if first_position(mark) else f"{name}[{n}]"
    return tr(
        "{name} is {found:.8g}, and should be {expected:.8g}.",
        name=element if expected.size > 1 else name,
        found=found.ravel()[n],
        expected=expected.ravel()[n],
    )


def _size(array: Vector) -> str:
    return "x".join(map(str, array.squeeze().shape or (1,)))
