"""Points, weights and tolerances, and the TOML file that sets them."""

import math
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from islab._errors import IslabError
from islab.grading.assignment.routines import PROGRAMS, ROUTINES, TS_PREDICT, Routine
from islab.language import tr
from islab.series.reading.text import decode

# Half of ts_predict's points, and a quarter; its nine components share the rest.
_PREDICTION_WEIGHTS = {"ypred": 18.0, "sigma2": 9.0}


@dataclass(frozen=True)
class Terms:
    """How one routine is marked."""

    points: float = 100.0
    tolerance: float = 1e-6  # normal equations stay within it; the known mistakes do not
    same_choice: bool = False
    slip: float = 0.25  # the share of the points that each edit of a repair costs
    weights: Mapping[str, float] = field(default_factory=dict)  # by the outputs' names
    calls: tuple[str, ...] = ()  # of a routine beyond the four

    def weights_of(self, routine: Routine) -> dict[str, float]:
        """The weight of each output that is marked, by its role."""
        weights = dict.fromkeys(routine.output_roles, 1.0)
        if routine.name == TS_PREDICT.name:
            weights |= {"PQ": float(self.same_choice)}  # its definition varies
            weights |= {} if self.weights else _PREDICTION_WEIGHTS
        roles = dict(zip(routine.outputs, routine.output_roles, strict=True))
        for name, weight in self.weights.items():
            if name not in roles:
                raise IslabError(
                    tr(
                        "The rubric gives a weight to {name}, but the outputs of {routine} are "
                        "{outputs}.",
                        name=name,
                        routine=routine.name,
                        outputs=", ".join(routine.outputs),
                    )
                )
            weights[roles[name]] = weight
        return {role: weights[role] for role in routine.output_roles if weights[role]}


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
        further = [
            key for key, value in table.items() if isinstance(value, dict) and "calls" in value
        ]
        names = list(dict.fromkeys([*ROUTINES, *PROGRAMS, *further]))
        _only(table, ["total", "tolerance", "slip", *names], tr("at the top"))
        usual = _with_shared_keys(Terms(), table)
        terms = {name: _terms(name, table.get(name, {}), usual) for name in names}
        return Rubric(_number(table, "total", Rubric.total), terms)
    except (IslabError, tomllib.TOMLDecodeError) as error:
        raise IslabError(f"{path}: {error}") from None


def _terms(name: str, table: object, usual: Terms) -> Terms:
    if not isinstance(table, dict):
        raise IslabError(
            tr("{name} must be a section: write [{name}], and its points below.", name=name)
        )
    keys = ["points"] if name in PROGRAMS else ["points", "tolerance", "slip", "weights"]
    if name == TS_PREDICT.name:
        keys.append("same_choice")
    elif name not in ROUTINES | PROGRAMS:
        keys.append("calls")
    _only(table, keys, tr("in [{name}]", name=name))
    if not isinstance(same_choice := table.get("same_choice", False), bool):
        raise IslabError(tr("same_choice must be true or false, not {value!r}.", value=same_choice))
    return replace(
        _with_shared_keys(usual, table),
        points=_number(table, "points", Terms.points),
        same_choice=same_choice,
        weights=_weights(table.get("weights", {})),
        calls=_calls(table["calls"]) if "calls" in table else (),
    )


def _with_shared_keys(terms: Terms, table: dict[str, Any]) -> Terms:
    """The keys that stand at the top for all the routines, or in a section for one."""
    slip = table.get("slip", terms.slip)
    if type(slip) not in (int, float) or not 0 <= slip <= 1:
        raise IslabError(
            tr("slip is a share from 0 to 1, such as 0.25, not {value!r}.", value=slip)
        )
    tolerance = _number(table, "tolerance", terms.tolerance, below=1)
    return replace(terms, tolerance=tolerance, slip=float(slip))


def _weights(table: object) -> dict[str, float]:
    if isinstance(table, dict) and all(
        type(weight) in (int, float) and 0 <= weight < math.inf for weight in table.values()
    ):
        return {name: float(weight) for name, weight in table.items()}
    raise IslabError(tr("weights are numbers of 0 or more, as in weights = { yS = 2, V = 0 }."))


def _calls(calls: object) -> tuple[str, ...]:
    if isinstance(calls, list) and calls and all(isinstance(call, str) for call in calls):
        return tuple(calls)
    raise IslabError(tr('calls is a list such as ["holt(ST2, 3, 0.3, 0.1)"].'))


def _only(table: dict[str, Any], keys: Collection[str], where: str) -> None:
    for key in table:
        if key not in keys:
            message = tr(
                "{key!r} is not a key {where}. Use {keys}.",
                key=key,
                where=where,
                keys=", ".join(keys),
            )
            if isinstance(table[key], dict):
                message += " " + tr("A routine beyond the four needs a list of calls.")
            raise IslabError(message)


def _number(table: dict[str, Any], key: str, default: float, below: float = math.inf) -> float:
    value = table.get(key, default)
    if type(value) not in (int, float) or not 0 < value < below:
        limit = tr(" and below {below}", below=below) if below < math.inf else ""
        raise IslabError(
            tr(
                "{key} must be a number above 0{limit}, not {value!r}.",
                key=key,
                limit=limit,
                value=value,
            )
        )
    return float(value)
