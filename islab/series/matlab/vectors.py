"""From one MATLAB array, and the variables beside it, to a Series."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import vector
from islab.series import limits
from islab.series.calendar import coarsest
from islab.series.matlab.arrays import Matrix, shape
from islab.series.reading.choices import Choices, menu, pick, refuse
from islab.series.reading.markers import without_markers
from islab.series.reading.sampling import Instants, sampled
from islab.series.reading.text import listing, option, quoted
from islab.series.series import Series

# Not T, which is as often a temperature. tout is Simulink's clock.
TIME_NAMES = ("ntime", "t", "time", "Time", "timp", "tout")


def series_from_matrix(
    path: str, name: str, x: Matrix, siblings: dict[str, Any], choices: Choices, notes: list[str]
) -> Series:
    """The series in the variable `name`, which MATLAB would address as `path`."""
    refuse(choices, "select", "column")
    columns = x if len(x) >= x.shape[1] else x.T  # time runs down the longer side
    names = _channels(siblings, columns.shape[1])
    if choices.column is None and len(names) > 1:
        raise IslabError(
            tr(
                "{name} is a {shape} matrix. Make it a vector, or choose one of its series with "
                "{option}: {menu}.",
                name=path,
                shape=shape(x),
                option=option("column"),
                menu=menu(names, range(len(names))),
            )
        )
    column = 0 if choices.column is None else pick(choices.column, names, "column")
    y = columns[:, column]
    limits.check_samples(y.size)
    if not choices.fill:
        mend = tr("Correct it, or use {option} to fill in a NaN.", option=option("fill", True))
        vector(y, path, mend=mend)
    if str(choices.time).isdecimal():
        when, Ts = columns[:, pick(choices.time or "", names, "time")], None
    else:
        others = {key: value for key, value in siblings.items() if key != name}
        when, Ts = _instants(others, y.size, choices.time, notes)
    y = without_markers(y, choices.missing, (), notes)
    series = sampled(y, when, notes, fill=choices.fill, Ts=Ts)

    def caption(key: str, default: str) -> str:
        value = siblings.get(key)
        if isinstance(value, list) and column < len(value):  # one for each channel
            value = value[column]
        return value if isinstance(value, str) and value else default

    return replace(
        series,
        label=caption("label", ""),
        unit=caption("unit", series.unit),
        yunit=caption("yunit", series.yunit),
    )


def _channels(siblings: dict[str, Any], count: int) -> list[str]:
    names = siblings.get("channels")
    if isinstance(names, list) and len(names) == count:
        return [name if isinstance(name, str) else "" for name in names]
    return [""] * count


def _instants(
    siblings: dict[str, Any], N: int, wanted: str | int | None, notes: list[str]
) -> tuple[Instants, float | None]:
    """The time axis, and the step that the file declares."""
    vectors = {
        name: _as_instants(value.ravel())
        for name, value in siblings.items()
        if isinstance(value, np.ndarray) and 1 in value.shape
    }
    declared = vectors.get("Ts", np.empty(0))
    Ts = declared.item() if declared.size == 1 and declared.dtype.kind == "f" else None
    counted = np.arange(N) * (Ts if Ts is not None and 0 < Ts < 1e100 else 1.0)
    fitting = {name: value for name, value in vectors.items() if value.size == N}
    if wanted == "none":
        return counted, None
    if wanted is not None:
        if wanted not in fitting:
            raise IslabError(
                tr(
                    "{name} is not a vector of {N} instants. Give {option} one of these: {menu}.",
                    name=quoted(str(wanted)),
                    N=N,
                    option=option("time"),
                    menu=listing([*fitting, "none"]),
                )
            )
        return fitting[str(wanted)], None

    dated = [name for name, value in fitting.items() if value.dtype.kind == "M"]
    for name in (name for name in (*TIME_NAMES, *dated[:1]) if name in siblings):
        if name in fitting:
            if name not in TIME_NAMES[:-1]:
                notes.append(tr("The instants are the variable {name}.", name=name))
            return fitting[name], Ts
        notes.append(tr("{name} is not a vector of {N} instants, and was ignored.", name=name, N=N))
    if Ts is not None and math.isnan(Ts):
        raise IslabError(
            tr(
                "Ts = NaN marks a non-uniform series, but no ntime gives its {N} instants. "
                "Define ntime, or set Ts.",
                N=N,
            )
        )
    return counted, Ts


def _as_instants(values: Instants) -> Instants:
    """Durations in seconds, and dates to the microsecond."""
    if values.dtype.kind == "m":
        return np.asarray(values.astype("m8[us]") / np.timedelta64(1, "s"))
    return coarsest(values.astype("M8[us]")) if values.dtype.kind == "M" else values
