"""MAT files of version 7.3, which are HDF5 with every array transposed."""

import io
import math
from typing import Any

import numpy as np

from islab.series import limits
from islab.series.matlab.arrays import as_matrix


def read_mat73(content: bytes) -> dict[str, Any]:
    """The variables as plain data, with None for those that are not."""
    import h5py

    budget = limits.Budget()

    def members(group: Any) -> dict[str, Any]:
        # MATLAB writes no links to other files, and we follow none.
        return {
            name: group[name]
            for name in group
            if not name.startswith("#") and isinstance(group.get(name, getlink=True), h5py.HardLink)
        }

    def plain(node: Any, depth: int) -> Any:
        limits.check_nesting(depth)  # references can form a loop
        budget.spend(100 * limits.OVERHEAD)  # opening a node is slow
        kind = _matlab_class(node)
        is_classdef = node.attrs.get("MATLAB_object_decode") == 3
        if is_classdef or kind == "function_handle" or "MATLAB_sparse" in node.attrs:
            return None
        if isinstance(node, h5py.Group):
            nodes = members(node)
            fields = {name: plain(field, depth + 1) for name, field in nodes.items()}
            if nodes and not any(map(_matlab_class, nodes.values())) and _are_lists(fields):
                records = zip(*fields.values(), strict=True)  # a struct array, stored by field
                return [dict(zip(fields, record, strict=True)) for record in records]
            return fields
        if node.attrs.get("MATLAB_empty"):  # then the data are its dimensions
            return {"char": "", "cell": [], "struct": []}.get(kind, np.empty((0, 0)))
        if node.external or node.is_virtual:
            return None
        budget.spend(math.prod(node.shape))
        stored = np.asarray(node[()])
        if h5py.check_ref_dtype(node.dtype):
            return [plain(file[reference], depth + 1) for reference in stored.flat]
        if kind == "char":
            rows = np.atleast_2d(stored.T).astype("<u2")
            return "\n".join(row.tobytes().decode("utf-16-le", "replace") for row in rows)
        return as_matrix(stored.T)

    with h5py.File(io.BytesIO(content)) as file:
        return {name: plain(node, 0) for name, node in members(file).items()}


def _matlab_class(node: Any) -> str:
    kind = node.attrs.get("MATLAB_class", "")
    return kind.decode("latin-1") if isinstance(kind, bytes) else str(kind)


def _are_lists(fields: dict[str, Any]) -> bool:
    return all(isinstance(field, list) for field in fields.values())
