"""The ways in which a solution may want its inputs: which ones, and as rows or as columns."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from islab.grading.assignment.cases import Case
from islab.grading.assignment.routines import ROUTINES, TS_PREDICT, Routine
from islab.grading.collect.solutions import Solution

_FLAT, _ROW, _COLUMN = (-1,), (1, -1), (-1, 1)
_INSTANTS, _FROM_0 = "1:N", "0:N-1"  # ntime starts at 0 in the course's files


class _Further(NamedTuple):
    """An input beyond the assignment's whose meaning is plain from its name."""

    names: str
    value: Callable[[int], Any]  # for a series of N samples


# By role, which is also how the student is told of the value.
_FURTHER = {
    _INSTANTS: _Further(
        r"t|tn|n?_?tim[ep]s?|t_?vec\w*|instants|momente", lambda N: np.arange(1, N + 1)
    ),
    _FROM_0: _Further("", np.arange),
    "N": _Further("n|len|length|lungime|n_?(samples|y|v|date)", lambda N: N),
    "floor(N/2)": _Further("p_?max|max_?p(er(iod)?)?", lambda N: N // 2),  # the longest period
    "1": _Further("ts|te|dt|nts", lambda N: 1),
    "0": _Further(  # nothing to hold out or predict, no MA part, nothing to show
        r"k_?(pred\w*)?|n_?pred\w*|horizon|orizont|nc|\w*(plot|show|draw|disp|afis|graf|desen|verbose|debug)\w*",
        lambda N: 0,
    ),
    "0.25": _Further("xi|csi|prag|threshold", lambda N: 0.25),
    "'y'": _Further("label|y?unit|titlu", lambda N: "y"),
}


def further_names() -> dict[str, str]:
    """Each value, as MATLAB code in N, and the pattern of the names that are given it."""
    return {role: further.names for role, further in _FURTHER.items() if further.names}


class Calling(NamedTuple):
    roles: tuple[str, ...]
    shape: tuple[int, ...]
    supplied: tuple[str, ...] = ()  # the further inputs, as in "K = 0"

    def given(self, case: Case) -> dict[str, Any]:
        return {role: value for role, value in case.named.items() if role in self.roles}

    def arguments(self, case: Case) -> tuple[object, ...]:
        values = {
            role: _FURTHER[role].value(case.series.size) for role in self.roles if role in _FURTHER
        }
        values |= {case.routine.inputs[0]: case.series, **case.named}
        return tuple(
            np.reshape(values[role], self.shape) if np.ndim(values[role]) else values[role]
            for role in self.roles
            if role in values  # a rubric's call may leave out the last ones
        )


def callings(routine: Routine, solution: Solution) -> list[Calling]:
    """The ways to try, the likeliest first."""
    ways: list[tuple[tuple[str, ...], tuple[str, ...]]] = [(routine.input_roles, ())]
    declared, course = solution.inputs, ROUTINES.get(routine.name)
    if course and declared and (len(declared) != len(routine.inputs) or course is TS_PREDICT):
        roles = input_roles(declared, course)
        if (
            course is TS_PREDICT
            and set(roles) <= set(course.inputs)
            and len(roles) == len(declared)
        ):
            ways = [(roles, ())]  # the course fixes only its first input
        elif course is TS_PREDICT or set(course.inputs) <= set(roles):
            ways.append((roles, _supplied(declared, roles)))
    for roles, supplied in ways[:]:
        if _INSTANTS in roles:
            from_0 = tuple(role.replace(_INSTANTS, _FROM_0) for role in roles)
            ways.append((from_0, tuple(each.replace(_INSTANTS, _FROM_0) for each in supplied)))
    shapes = [_ROW, _COLUMN] if solution.matlab else [_FLAT, _COLUMN, _ROW]
    return list(dict.fromkeys(Calling(r, shape, s) for r, s in ways for shape in shapes))


def input_roles(declared: Sequence[str], course: Routine) -> tuple[str, ...]:
    """What each declared input is, up to the first whose meaning is not plain.

    >>> input_roles(["x", "ntime", "grad", "options"], ROUTINES["trend"])
    ('y', '1:N', 'p')
    """
    by_name = {name.lower(): name for name in course.inputs}
    roles = [by_name.get(name.lower()) for name in declared]
    unnamed = [name for name in course.inputs if name not in roles]
    spare = roles.count(None) - len(unnamed)  # trend(y, k) has no further input: k is its degree
    # The series comes first, unless the instants do, as in polyfit(t, y, p).
    first = 0 if spare > 0 and _further_role(declared[0], course) == _INSTANTS else 1
    for n in reversed(range(first, len(roles))):
        if roles[n] is None and (spare > 0 or course is TS_PREDICT):
            roles[n] = _further_role(declared[n], course)
            spare -= roles[n] is not None
    known = []
    for role in roles:
        if not (role or unnamed):
            break
        known.append(role or unnamed.pop(0))
    return tuple(known)


def _further_role(name: str, course: Routine) -> str | None:
    role = next((r for r, f in _FURTHER.items() if re.fullmatch(f.names, name.lower())), None)
    # To ts_predict, a horizon is K itself, p_max is Pmax, and n may be anything.
    own = course is TS_PREDICT and re.fullmatch(r"horizon|orizont|n|.*(pred|max).*", name.lower())
    return None if own else role


def _supplied(declared: Sequence[str], roles: Sequence[str]) -> tuple[str, ...]:
    pairs = zip(declared, roles, strict=False)
    return tuple(f"{name} = {role}" for name, role in pairs if role in _FURTHER)


def unknown_inputs(routine: Routine, solution: Solution) -> Sequence[str]:
    """The declared inputs that no way of calling gives a value."""
    most = max(len(calling.roles) for calling in callings(routine, solution))
    return (solution.inputs or ())[most:]
