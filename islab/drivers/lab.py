"""What running a lab produces: computed once, then shown as text, JSON, figure or report."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from islab.language import tr
from islab.octave.call import Call
from islab.plots.time_axis import as_shown
from islab.series import Series


class TimeTable(NamedTuple):
    axis: NDArray[Any]  # a row for each of these values of the series' axis
    columns: dict[str, list[str]]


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
    table: TimeTable | None = None
    files: dict[str, str] = field(default_factory=dict)  # to write under --out, by name
    ranking: list[list[str]] = field(default_factory=list)  # the best models, the header first

    @property
    def heading(self) -> str:
        return f"{self.title} · {self.series.label}"

    @property
    def rows(self) -> list[list[str]]:
        """The table as it is shown, the header first."""
        if self.table is None:
            return []
        axis, columns = self.table
        body = zip(as_shown(self.series, axis), *columns.values(), strict=True)
        return [[tr("time"), *columns], *map(list, body)]


def figures(values: Any, most: int = 6) -> str:
    """A number, or the start of a vector, to six digits; millions in full, or they look alike."""
    values = np.atleast_1d(values)
    shown = (format(x, ".1f" if 999_999 < abs(x) < 1e12 else ".6g") for x in values[:most])
    return ", ".join(shown) + (", …" if values.size > most else "")


def times(axis: NDArray[Any]) -> list[Any]:
    """An axis as JSON holds it: numbers, or ISO dates."""
    return list((axis.astype(str) if axis.dtype.kind == "M" else axis).tolist())


def time_table(axis: NDArray[Any], columns: dict[str, Iterable[float]]) -> TimeTable:
    return TimeTable(axis, {name: list(map(figures, values)) for name, values in columns.items()})
