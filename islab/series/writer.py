"""A series as a script in the course's format."""

import re
import textwrap
from collections.abc import Iterable

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector
from islab.series.series import Series

_CONTROL = re.compile(r"([\x00-\x1f\x7f])")


def script_text(series: Series, variable: str = "y", comments: Iterable[str] = ()) -> str:
    """A script, to be saved as UTF-8, that MATLAB, Octave and `load_series` read to the last bit.

    >>> print(script_text(Series(y=[1, 0.1], label="Ana's"), "ysta", ["Stationarised"]))
    % Stationarised
    ysta = [1 0.1];
    Ts = 1;
    unit = 'Time';
    ntime = 0:1;
    label = 'Ana''s';
    yunit = 'Value';
    """
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", variable):
        raise IslabError(
            tr("{name} is not a MATLAB name. Use letters, digits and _.", name=repr(variable))
        )
    values = {
        variable: _row(series.y),
        "Ts": _number(series.Ts),
        "unit": _string(series.unit),
        "ntime": _axis(series.ntime if series.t is None else series.t),
        "label": _string(series.label),
        "yunit": _string(series.yunit),
    }
    lines = [
        f"% {_CONTROL.sub(' ', line)}".rstrip()
        for comment in comments
        for line in comment.splitlines() or [""]
    ]
    lines += [f"{name} = {value};" for name, value in values.items()]
    # A label made from an undecodable file name holds surrogates, which UTF-8 cannot.
    return "\n".join([*lines, ""]).encode("utf-8", errors="replace").decode("utf-8")


def _number(x: float) -> str:
    return repr(x).removesuffix(".0").replace("nan", "NaN")


def _row(x: Vector) -> str:
    lines = textwrap.wrap(" ".join(map(_number, x.tolist())), 84, break_on_hyphens=False)
    return "[" + " ...\n    ".join(lines) + "]"


def _axis(ntime: Vector) -> str:
    """A range only for whole numbers: MATLAB and Octave round other ranges differently."""
    first = float(ntime[0])
    if first.is_integer() and abs(first) < 1e14 and (ntime == first + np.arange(ntime.size)).all():
        return f"{first:.0f}:{ntime[-1]:.0f}"
    return _row(ntime)


def _string(text: str) -> str:
    """Single quotes know no escapes, so a line break goes between them as char(10)."""
    parts = [
        f"char({ord(part)})" if _CONTROL.match(part) else "'" + part.replace("'", "''") + "'"
        for part in _CONTROL.split(text)
    ]
    return parts[0] if len(parts) == 1 else f"[{' '.join(parts)}]"
