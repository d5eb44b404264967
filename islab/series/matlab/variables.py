"""Finding the series among the variables of a script or a .mat file."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.series.matlab.arrays import shape
from islab.series.matlab.iddata import experiments
from islab.series.matlab.vectors import TIME_NAMES, series_from_matrix
from islab.series.reading.choices import Choices
from islab.series.reading.text import listing, option, quoted
from islab.series.series import Series

Variables = dict[str, Any]

_SERIES_NAMES = ("y", "ysta", "v")


class _Found(NamedTuple):
    path: str  # as MATLAB would address it: data.y, runs{2}
    name: str
    value: Any  # a matrix, a Table, or None if it could not be read
    siblings: Variables  # where its Ts, ntime and labels are


def series_from_variables(
    variables: Variables, choices: Choices, name: str, notes: list[str], *, saved: bool
) -> Series:
    """`saved` says that the file is a .mat file, which often holds a whole workspace."""
    everything = list(_walk(variables, ""))
    unread = [each.path for each in everything if each.value is None]
    wanted = choices.variable or next((name for name in _SERIES_NAMES if name in variables), "")
    if wanted in unread:
        fault = tr("{name} is not an array of real numbers.", name=wanted)
        raise IslabError(f"{fault} {_how_to_save()}")
    found = _choose([each for each in everything if each.value is not None], unread, choices)
    if saved or not (choices.variable or found.path in _SERIES_NAMES):
        notes.append(tr("The series is the variable {name}.", name=found.path))
    if unread:
        notes.append(_could_not_read(unread))

    if isinstance(found.value, np.ndarray):
        series = series_from_matrix(*found, choices, notes)
        return replace(series, variable=found.path, label=series.label or name)
    from islab.series.tables.table import series_from_table

    series = series_from_table(found.value, choices, found.path, notes)
    return replace(series, variable=f"{found.path}.{series.variable}")


def _walk(scope: Variables, prefix: str) -> Iterator[_Found]:
    """Whatever could be the series, in structs and cells too."""

    def search(path: str, name: str, value: Any) -> Iterator[_Found]:
        if isinstance(value, dict) and "OutputData" in value:
            found = experiments(value)
            value = found[0] if len(found) == 1 else found
        if isinstance(value, dict):
            # Simulink's "structure with time" has the time beside its signals, not among them.
            clock = {"time": scope["time"]} if name == "signals" and "time" in scope else {}
            yield from _walk(clock | value, path + ".")
        elif isinstance(value, list):
            for n, item in enumerate(value, 1):
                yield from search(f"{path}{{{n}}}", name, item)
        elif isinstance(value, np.ndarray):
            if value.size > 1 and value.dtype.kind == "f":
                yield _Found(path, name, value, scope)
        elif not isinstance(value, str):
            yield _Found(path, name, value, scope)

    for name, value in scope.items():
        yield from search(prefix + name, name, value)


def _choose(candidates: list[_Found], unread: list[str], choices: Choices) -> _Found:
    if wanted := choices.variable:
        inside = (wanted + ".", wanted + "{")
        named = [c for c in candidates if c.path == wanted or c.path.startswith(inside)]
        if candidates and not named:
            raise IslabError(
                tr(
                    "it has no vector {name}. Choose from: {menu}.",
                    name=quoted(wanted),
                    menu=_described(candidates),
                )
            )
        candidates = named
    not_time = [c for c in candidates if c.name not in TIME_NAMES and c.name != choices.time]
    if unread:  # then the series may well be among those, and what is left its clock
        not_time = [c for c in not_time if not _is_clock(c.value)]
    preferences = [
        *([c for c in candidates if c.path == name] for name in _SERIES_NAMES),
        *([c for c in candidates if c.name == name] for name in _SERIES_NAMES),
        candidates if wanted and len(candidates) == 1 else not_time,
    ]
    best = next(filter(None, preferences), [])
    if len(best) == 1:
        return best[0]
    if not candidates:
        fault = tr("it holds no vector of real numbers.")
    elif not best:
        fault = tr(
            "it holds only what looks like a time axis: {menu}.", menu=_described(candidates)
        )
        if not unread:
            fault += " " + tr(
                "If that is the series, name it with {option}.", option=option("variable")
            )
    else:
        fault = tr(
            "which is the series? Choose with {option}: {menu}.",
            option=option("variable"),
            menu=_described(best),
        )
    raise IslabError(f"{fault} {_could_not_read(unread)}" if unread else fault)


def _is_clock(value: Any) -> bool:
    if not isinstance(value, np.ndarray) or 1 not in value.shape:
        return False
    gaps = np.diff(value.ravel())
    return bool((gaps > 0).all() and (value.flat[0] == 0 or np.allclose(gaps, gaps[0])))


def _described(some: list[_Found]) -> str:
    return listing(f"{c.path} ({shape(getattr(c.value, 'cells', c.value))})" for c in some)


def _could_not_read(unread: list[str]) -> str:
    fault = tr("Variables that could not be read: {names}.", names=listing(unread))
    return f"{fault} {_how_to_save()}"


def _how_to_save() -> str:
    from islab.series.matlab.containers import has_reader

    mend = tr(
        "Complex and 3-D arrays, and objects such as a timeseries, must be saved as plain "
        "vectors, as in y = data.Data; t = data.Time; save series.mat y t"
    )
    if has_reader():
        return mend
    return (
        tr('A table, timetable or datetime needs an extra: pip install "islab[mat]".') + " " + mend
    )
