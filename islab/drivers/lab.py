"""What running a lab produces: computed once, then shown as text, JSON, figure or report."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from islab.language import tr
from islab.octave.call import Call
from islab.series import Series


@dataclass
class Lab:
    name: str  # the command
    title: str
    series: Series
    calls: list[Call[Any]]  # what `compare` repeats in Octave
    outputs: dict[str, Any]  # for --json and --save
    shown: tuple[Any, ...]  # the results that the figure draws
    facts: dict[str, str]  # parameters and headline numbers, by caption
    remarks: list[str]  # what they mean for this series
    table: list[list[str]] = field(default_factory=list)  # the header first
    files: dict[str, str] = field(default_factory=dict)  # to write under --out, by name

    @property
    def heading(self) -> str:
        return f"{self.title} · {self.series.label}"


def figures(values: Any, most: int = 6) -> str:
    """A number, or the start of a vector, to six digits; millions in full, or they look alike."""
    values = np.atleast_1d(values)
    shown = (format(x, ".1f" if 999_999 < abs(x) < 1e12 else ".6g") for x in values[:most])
    return ", ".join(shown) + (", …" if values.size > most else "")


def times(axis: NDArray[Any]) -> list[Any]:
    """An axis as JSON holds it: numbers, or ISO dates."""
    return list((axis.astype(str) if axis.dtype.kind == "M" else axis).tolist())


def time_table(axis: NDArray[Any], columns: dict[str, Iterable[float]]) -> list[list[str]]:
    when = [t if isinstance(t, str) else f"{t:.10g}" for t in times(axis)]
    rows = zip(when, *columns.values(), strict=True)
    return [[tr("time"), *columns], *([t, *map(figures, values)] for t, *values in rows)]
