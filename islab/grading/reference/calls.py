"""The cases of a routine beyond the four, from the calls that the rubric lists."""

import ast
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from islab._errors import IslabError
from islab.grading.assignment.cases import Case, Use
from islab.grading.assignment.routines import Routine
from islab.language import tr
from islab.series import load_series

_CALL = re.compile(r"\s*\w+\(\s*ST(?P<n>\d+)(?:\(1:(?P<N>\d+)\))?\s*(?:,(?P<rest>.*))?\)\s*;?\s*")


def listed_case(routine: Routine, call: str) -> Case:
    """The public case of a call such as "holt(ST2(1:60), 3, 0.3, 0.1)"."""
    match = _CALL.fullmatch(call)
    rest = _constants(match["rest"] or "") if match else None
    if not match or rest is None or len(rest) >= len(routine.inputs):
        raise IslabError(
            tr(
                "The rubric's call {call!r} cannot be used. Write {name}({inputs}) with a series "
                "such as ST2 or ST2(1:60) first, and numbers or quoted words after it.",
                call=call,
                name=routine.name,
                inputs=", ".join(routine.inputs),
            )
        )
    y = load_series(int(match["n"])).y[: int(match["N"]) if match["N"] else None]
    return Case(routine, y, rest, f"ST{match['n']}(1:{y.size})")


def _constants(text: str) -> tuple[object, ...] | None:
    try:
        values = tuple(ast.literal_eval(f"[{text}]"))
    except (SyntaxError, ValueError):
        return None
    return values if all(isinstance(value, int | float | str) for value in values) else None


def disturbed(cases: Sequence[Case], seed: int, use: Use) -> list[Case]:
    """Hidden twins of public cases. Each sample moves by a few percent, and keeps its sign."""
    rng = np.random.default_rng([seed, use])
    return [
        replace(case, series=case.series * rng.uniform(0.95, 1.05, case.series.size), source=None)
        for case in cases
    ]
