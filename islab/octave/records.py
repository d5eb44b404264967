"""The twin's outputs as Octave gave them, kept so that parity can be checked without Octave.

records.mat is plain data that MATLAB reads too. `values` is a cell array holding each distinct
array or string once. Each of `cases` has a `routine` and lists its `args` and `outputs` as indices
into `values`.
"""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.io import loadmat

from islab._files import bundled, mat_bytes
from islab.models.inputs import Vector
from islab.octave.call import Call

TWIN = bundled("matlab_reference")
RECORDS = TWIN / "records.mat"


class Recording(NamedTuple):
    routine: str
    args: list[Any]  # as MATLAB gets them: options last, as name-value pairs
    outputs: list[Vector]
    bounds: list[float]  # how far check_twin.m lets each output be; inf if it is not checked


@dataclass(frozen=True)
class Records:
    octave: str
    sources: str
    cases: list[Recording]

    def find(self, call: Call[Any]) -> tuple[Call[Any], list[Vector]] | None:
        """That call as it was recorded, and its outputs."""
        for case in self.cases:
            if case.routine == call.name and len(case.args) == len(call.matlab_args):
                twin = _with_recorded_estimates(call, case)
                if all(map(_same, case.args, twin.matlab_args)):
                    return twin, case.outputs
        return None


def _with_recorded_estimates(call: Call[Any], case: Recording) -> Call[Any]:
    """An optimiser's last digits vary with the processor: predict from the recorded ones."""
    if call.name != "arma_predict":
        return call
    y, phi, theta, *rest = call.args
    _, recorded_phi, recorded_theta, *_ = case.args
    same_orders = np.size(phi) == recorded_phi.size and np.size(theta) == recorded_theta.size
    return Call(call.routine, y, recorded_phi, recorded_theta, *rest) if same_orders else call


def _same(recorded: Any, given: Any) -> bool:
    """Equal but for rounding: a lab's input may itself be computed, on another machine."""
    if isinstance(recorded, str) or isinstance(given, str):
        return type(recorded) is type(given) and bool(recorded == given)
    a, b = np.ravel(recorded), np.ravel(given)
    return a.size == b.size and bool(np.all(np.abs(a - b) <= 1e-12 * np.abs(a).max(initial=0)))


def sources_hash() -> str:
    """Of the twin's routines and the list of cases: the records are stale once it changes."""
    digest = hashlib.sha256()
    paths = [*TWIN.rglob("*.m"), TWIN / "record.py"]
    for name in sorted(path.relative_to(TWIN).as_posix() for path in paths):
        digest.update(name.encode() + b"\0" + (TWIN / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def read_records(path: Path = RECORDS) -> Records:
    stored = loadmat(path, mat_dtype=True)
    values = [str(v[0]) if v.dtype.kind == "U" else v for v in stored["values"].ravel()]

    def listed(indices: Vector) -> list[Any]:
        return [values[int(n) - 1] for n in indices.ravel()]

    cases = [
        Recording(
            str(c["routine"][0]),
            listed(c["args"]),
            listed(c["outputs"]),
            c["bounds"].ravel().tolist(),
        )
        for c in stored["cases"].ravel()
    ]
    return Records(str(stored["octave"][0]), str(stored["sources"][0]), cases)


def records_bytes(records: Records) -> bytes:
    values: list[Any] = []
    places: dict[object, int] = {}

    def index(value: Any) -> float:
        if not isinstance(value, str):
            value = np.atleast_2d(np.asarray(value, float)) if np.size(value) else np.empty((0, 0))
        key = value if isinstance(value, str) else (value.shape, value.tobytes())
        if key not in places:
            values.append(value)
            places[key] = len(values)
        return float(places[key])

    rows = [
        (c.routine, [*map(index, c.args)], [*map(index, c.outputs)], c.bounds)
        for c in records.cases
    ]
    cell = np.empty(len(values), dtype=object)
    for n, value in enumerate(values):
        cell[n] = value
    cases = np.array(rows, dtype=[(name, object) for name in Recording._fields])
    content: Any = {
        "octave": records.octave,
        "sources": records.sources,
        "cases": cases,
        "values": cell,
    }
    return mat_bytes(content)
