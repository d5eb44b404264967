"""Points and tolerances, and the TOML file that sets them."""

import math
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from islab._errors import IslabError
from islab.grading.assignment.routines import PROGRAMS, ROUTINES, TS_PREDICT
from islab.series.reading.text import decode


@dataclass(frozen=True)
class Terms:
    """How one routine is marked."""

    points: float = 100.0
    tolerance: float = 1e-6  # normal equations stay within it; the known mistakes do not
    same_choice: bool = False


@dataclass(frozen=True)
class Rubric:
    """`total` is the grade of a student who earns every point."""

    total: float = 100.0
    terms: Mapping[str, Terms] = field(
        default_factory=lambda: dict.fromkeys(ROUTINES | PROGRAMS, Terms())
    )


def read_rubric(path: Path | None) -> Rubric:
    if path is None:
        return Rubric()
    try:
        table = tomllib.loads(decode(path.read_bytes(), None, []))
        _only(table, ["total", "tolerance", *ROUTINES, *PROGRAMS], "at the top")
        tolerance = _number(table, "tolerance", Terms.tolerance, below=1)
        terms = {name: _terms(name, table.get(name, {}), tolerance) for name in ROUTINES | PROGRAMS}
        return Rubric(_number(table, "total", Rubric.total), terms)
    except (IslabError, tomllib.TOMLDecodeError) as error:
        raise IslabError(f"{path}: {error}") from None


def _terms(name: str, table: object, tolerance: float) -> Terms:
    if not isinstance(table, dict):
        raise IslabError(f"{name} must be a section: write [{name}], and its points below.")
    own = ["same_choice"] if name == TS_PREDICT.name else []
    _only(table, ["points", "tolerance", *own], f"in [{name}]")
    if not isinstance(same_choice := table.get("same_choice", False), bool):
        raise IslabError(f"same_choice must be true or false, not {same_choice!r}.")
    points = _number(table, "points", Terms.points)
    return Terms(points, _number(table, "tolerance", tolerance, below=1), same_choice)


def _only(table: dict[str, Any], keys: Collection[str], where: str) -> None:
    for key in table:
        if key not in keys:
            raise IslabError(f"{key!r} is not a key {where}. Use {', '.join(keys)}.")


def _number(table: dict[str, Any], key: str, default: float, below: float = math.inf) -> float:
    value = table.get(key, default)
    if type(value) not in (int, float) or not 0 < value < below:
        limit = f" and below {below}" if below < math.inf else ""
        raise IslabError(f"{key} must be a number above 0{limit}, not {value!r}.")
    return float(value)
