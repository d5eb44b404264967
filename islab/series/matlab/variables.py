"""Finding the series among the variables of a script or a .mat file."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector, vector
from islab.series import limits
from islab.series.matlab.arrays import Matrix, shape
from islab.series.matlab.iddata import experiments
from islab.series.reading.choices import Choices, menu, pick
from islab.series.reading.sampling import sampled
from islab.series.reading.text import listing, quoted
from islab.series.series import Series

Variables = dict[str, Any]

_SERIES_NAMES = ("y", "ysta", "v")
_TIME_NAMES = ("ntime", "t", "time", "Time", "timp")  # not T, which is as often a temperature
_AS_NUMBERS = (
    "Complex and 3-D arrays, tables, datetimes and other classdef objects are not read: "
    "save plain vectors, as in y = data.y; save series.mat y"
)


class _Candidate(NamedTuple):
    path: str  # as MATLAB would address it: data.y, runs{2}
    name: str
    values: Matrix
    siblings: Variables  # where its Ts, ntime and labels are


def series_from_variables(
    variables: Variables, choices: Choices, name: str, notes: list[str]
) -> Series:
    wanted = choices.variable or next((name for name in _SERIES_NAMES if name in variables), "")
    if wanted in variables and variables[wanted] is None:
        raise IslabError(f"{wanted} is not an array of real numbers. {_AS_NUMBERS}")
    found = _choose(list(_candidates(variables, "")), choices)
    y, column = _column(found, choices.column)
    limits.check_samples(y.size)
    if not choices.fill:
        vector(y, found.path, mend="Correct it, or use --fill to interpolate over a NaN.")
    when, Ts = _instants(found, y.size, choices.time, notes)
    series = sampled(y, when, notes, Ts=Ts)

    def caption(key: str, default: str) -> str:
        value = found.siblings.get(key)
        if isinstance(value, list) and column < len(value):  # one for each channel
            value = value[column]
        return value if isinstance(value, str) and value else default

    return replace(
        series,
        variable=found.path,
        label=caption("label", name),
        unit=caption("unit", series.unit),
        yunit=caption("yunit", series.yunit),
    )


def _candidates(scope: Variables, prefix: str) -> Iterator[_Candidate]:
    def search(path: str, name: str, value: Any) -> Iterator[_Candidate]:
        if isinstance(value, dict) and "OutputData" in value:
            found = experiments(value)
            value = found[0] if len(found) == 1 else found
        if isinstance(value, dict):
            yield from _candidates(value, path + ".")
        elif isinstance(value, list):
            for n, item in enumerate(value, 1):
                yield from search(f"{path}{{{n}}}", name, item)
        elif isinstance(value, np.ndarray) and value.size > 1:
            yield _Candidate(path, name, value, scope)

    for name, value in scope.items():
        yield from search(prefix + name, name, value)


def _choose(candidates: list[_Candidate], choices: Choices) -> _Candidate:
    def described(some: list[_Candidate]) -> str:
        return listing(f"{each.path} ({shape(each.values)})" for each in some)

    if not candidates:
        raise IslabError(f"it holds no vector of real numbers. {_AS_NUMBERS}")
    if wanted := choices.variable:
        inside = (wanted + ".", wanted + "{")
        named = [c for c in candidates if c.path == wanted or c.path.startswith(inside)]
        if not named:
            raise IslabError(
                f"it has no vector {quoted(wanted)}. Choose from: {described(candidates)}."
            )
        candidates = named
    not_time = [c for c in candidates if c.name not in _TIME_NAMES and c.name != choices.time]
    preferences = [
        *([c for c in candidates if c.path == name] for name in _SERIES_NAMES),
        *([c for c in candidates if c.name == name] for name in _SERIES_NAMES),
        candidates if wanted and len(candidates) == 1 else not_time,
    ]
    best = next(filter(None, preferences), [])
    if len(best) != 1:
        raise IslabError(
            f"which is the series? Choose with --variable: {described(best or candidates)}."
        )
    return best[0]


def _columns(found: _Candidate) -> tuple[Matrix, list[str]]:
    """The values with time running down the longer side, and the name of each column."""
    x = found.values if len(found.values) >= found.values.shape[1] else found.values.T
    names = found.siblings.get("channels")
    if isinstance(names, list) and len(names) == x.shape[1]:
        return x, [name if isinstance(name, str) else "" for name in names]
    return x, [""] * x.shape[1]


def _column(found: _Candidate, wanted: str | int | None) -> tuple[Vector, int]:
    x, names = _columns(found)
    if wanted is None and len(names) > 1:
        side = "column" if x is found.values else "row"
        raise IslabError(
            f"{found.path} is a {shape(found.values)} matrix. Make it a vector, or choose a {side} "
            f"with --column: {menu(names, range(len(names)))}."
        )
    column = 0 if wanted is None else pick(wanted, names, "column")
    return x[:, column], column


def _instants(
    found: _Candidate, N: int, wanted: str | int | None, notes: list[str]
) -> tuple[Vector, float | None]:
    """The time axis, and the step that the file declares."""
    declared = found.siblings.get("Ts")
    Ts = declared.item() if isinstance(declared, np.ndarray) and declared.size == 1 else None
    irregular = Ts is not None and math.isnan(Ts)
    counted = np.arange(N) * (Ts if Ts is not None and 0 < Ts < 1e100 else 1.0)
    vectors = {
        name: value.ravel()
        for name, value in found.siblings.items()
        if isinstance(value, np.ndarray) and 1 in value.shape and name != found.name
    }
    if wanted == "none":
        return counted, None
    if str(wanted).isdecimal():
        return _column(found, wanted)[0], None
    if wanted is not None:
        if wanted not in vectors or vectors[wanted].size != N:
            fitting = [name for name, value in vectors.items() if value.size == N]
            raise IslabError(
                f"{quoted(str(wanted))} is not a vector of {N} instants. "
                f"Choose --time from: {listing([*fitting, 'none'])}."
            )
        return vectors[wanted], None

    for name in (name for name in _TIME_NAMES if name in found.siblings and name != found.name):
        if name in vectors and vectors[name].size == N:
            return vectors[name], Ts
        notes.append(tr("{name} is not a vector of {N} instants, and was ignored.", name=name, N=N))
    if irregular:
        raise IslabError(
            f"Ts = NaN marks a non-uniform series, but no ntime gives its {N} instants. "
            "Define ntime, or set Ts."
        )
    return counted, Ts
