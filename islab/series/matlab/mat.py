"""MAT files of versions 4 to 7, through SciPy."""

import inspect
import io
import math
import struct
import warnings
import zlib
from typing import Any

import numpy as np

from islab.series import limits
from islab.series.matlab.arrays import as_matrix

_COMPRESSED = 15  # the type of a deflated element


def read_mat(content: bytes) -> dict[str, Any]:
    """The variables as plain data, with None for those that are not."""
    if all(content[:4]):  # version 4 starts with a small integer, and is never compressed
        _check_unpacked_size(content)

    from scipy.io.matlab import varmats_from_mat

    loaded = _loaded(io.BytesIO(content))
    if "None" in loaded and "s0" in (loaded["None"].dtype.names or ()):
        # Before 1.18, SciPy files every classdef object under this one name.
        del loaded["None"]
        stream: Any = io.BytesIO(content)
        for name, alone in varmats_from_mat(stream):
            if name == "None":
                loaded[_loaded(alone)[name]["s0"][0].decode("latin-1")] = None
    budget = limits.Budget()
    return {name: _plain(x, budget, 0) for name, x in loaded.items() if not name.startswith("__")}


def _loaded(stream: Any) -> dict[str, Any]:
    from scipy.io import loadmat

    # Either kind of sparse matrix will do, but SciPy warns unless one is chosen.
    chosen: Any = {"spmatrix": False} if "spmatrix" in inspect.signature(loadmat).parameters else {}
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", 'Duplicate variable name "None"')
        return dict(loadmat(stream, **chosen))


def _check_unpacked_size(content: bytes) -> None:
    tag = struct.Struct("<II" if content[126:128] == b"IM" else ">II")
    at, total = 128, 0
    while at + tag.size <= len(content):
        kind, size = tag.unpack_from(content, at)
        at += tag.size + size
        if kind == _COMPRESSED:  # its first bytes unpack to the tag of the whole
            head = zlib.decompressobj().decompress(content[at - size : at], tag.size)
            total += tag.unpack(head)[1]
    limits.check_unpacked(total)


def _plain(value: Any, budget: limits.Budget, depth: int) -> Any:
    from scipy.io.matlab import MatlabFunction, MatlabOpaque

    limits.check_nesting(depth)
    if value is None or isinstance(value, MatlabFunction | MatlabOpaque):
        return None
    budget.spend(math.prod(value.shape) + limits.OVERHEAD)
    if hasattr(value, "toarray"):
        value.tocsc().check_format()  # toarray trusts the indices
        value = value.toarray()
    if value.dtype.names:
        records = [
            {field: _plain(record[field], budget, depth + 1) for field in value.dtype.names}
            for record in value.ravel("F")
        ]
        return records[0] if len(records) == 1 else records
    if value.dtype.kind == "O":
        return [_plain(cell, budget, depth + 1) for cell in value.ravel("F")]
    if value.dtype.kind == "U":
        return "\n".join(value.ravel())
    return as_matrix(np.asarray(value))
