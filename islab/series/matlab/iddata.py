"""The System Identification Toolbox's iddata, under the names of the course's scripts."""

from typing import Any

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.series.matlab.arrays import scalar


def experiments(iddata: dict[str, Any]) -> list[dict[str, Any]]:
    """One set of variables for each experiment; `channels` names the columns of `y`."""
    if str(iddata.get("Domain")).lower() == "frequency":
        raise IslabError(tr("its iddata is in the frequency domain. Save the time-domain data."))

    def cells(field: str) -> list[Any]:
        value = iddata.get(field)
        return value if isinstance(value, list) else [value]

    def numbers(field: str, n: int) -> Any:
        value = cells(field)[n] if n < len(cells(field)) else None
        return value if isinstance(value, np.ndarray) and value.size else None

    name, unit = iddata.get("Name"), iddata.get("TimeUnit")
    labels = {
        "channels": cells("OutputName"),
        "label": name if isinstance(name, str) and name else cells("OutputName"),
        "yunit": cells("OutputUnit"),
        "unit": tr("Time [{step}]", step=unit) if isinstance(unit, str) and unit else "",
    }
    found = []
    for n in range(len(cells("OutputData"))):
        y, Ts, start, ntime = (
            numbers(field, n) for field in ("OutputData", "Ts", "Tstart", "SamplingInstants")
        )
        if ntime is None and y is not None and Ts is not None and Ts.flat[0] > 0:
            first = (Ts if start is None else start).flat[0]  # the toolbox starts at Ts
            ntime = first + Ts.flat[0] * np.arange(max(y.shape))[None, :]
        axis = {} if ntime is None else {"ntime": ntime}
        found.append({"y": y, "Ts": scalar(np.nan) if Ts is None else Ts, **axis, **labels})
    return found
