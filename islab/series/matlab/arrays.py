"""MATLAB's operations on matrices, as far as data scripts need them."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from islab._errors import IslabError
from islab.language import tr
from islab.series.limits import Budget

Matrix = NDArray[np.float64]  # always 2-D, and never changed once made
Value = Matrix | str

_ELEMENTWISE = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power}


def scalar(x: float) -> Matrix:
    return np.array(x, dtype=np.float64, ndmin=2)


def as_matrix(stored: NDArray[Any]) -> Matrix | None:
    """An array from a file, whatever type it was stored in; None if it is complex or 3-D."""
    x = np.atleast_2d(stored.squeeze() if stored.ndim > 2 else stored)
    return x.astype(np.float64) if x.ndim == 2 and x.dtype.kind in "biuf" else None


def numeric(value: Value) -> Matrix:
    if isinstance(value, str):
        raise IslabError(tr("text stands where a number is needed. Remove its quotes."))
    return value


def shape(x: NDArray[Any]) -> str:
    return "x".join(map(str, x.shape))


class Arrays:
    """Every operation that makes a matrix, each charged to one budget."""

    def __init__(self) -> None:
        self.spend = Budget().spend
        # The results of joins, by id, each with the longer buffer it is the start of.
        self._growing: dict[int, tuple[Matrix, Matrix]] = {}

    def binary(self, operator: str, a: Matrix, b: Matrix) -> Matrix:
        algebra = {"*": min(a.size, b.size), "/": b.size, "^": max(a.size, b.size)}
        if algebra.get(operator, 0) > 1:
            raise IslabError(
                tr(
                    "matrix algebra is not read. For each element, write .{operator}",
                    operator=operator,
                )
            )
        try:
            self.spend(math.prod(np.broadcast_shapes(a.shape, b.shape)))
        except IslabError:
            raise
        except ValueError:
            raise IslabError(
                tr("sizes {a} and {b} differ. Make them equal.", a=shape(a), b=shape(b))
            ) from None
        with np.errstate(all="ignore"):
            if operator[-1] == "^" and ((a < 0) & (b % 1 > 0)).any():
                raise IslabError(tr("this power is a complex number. A series must be real."))
            result: Matrix = _ELEMENTWISE[operator[-1]](a, b)
        return result

    def range(self, *parts: Matrix) -> Matrix:
        """first:last or first:step:last."""
        if any(part.size != 1 or not math.isfinite(part.item()) for part in parts):
            raise IslabError(tr("a range needs single, finite numbers, as in 0:0.5:10."))
        first, last = parts[0].item(), parts[-1].item()
        step = parts[1].item() if len(parts) == 3 else 1.0
        steps = (last - first) / step if step else -1.0
        if steps < 0:
            return np.empty((1, 0))
        self.spend(steps + 1)
        # 0:0.1:0.3 includes its end, although 0.3 / 0.1 falls short of 3.
        reaches = math.isclose(first + round(steps) * step, last, rel_tol=7e-16)
        count = 1 + (round(steps) if reaches else math.floor(steps))
        with np.errstate(over="ignore"):
            values = first + step * np.arange(float(count))
        return values.clip(min(first, last), max(first, last))[None, :]

    def index(self, x: Matrix, subscripts: list[Matrix | None]) -> Matrix:
        """x(i) or x(i, j); None stands for a lone colon."""
        if len(subscripts) == 2:
            rows, columns = map(self._positions, subscripts, x.shape)
            self.spend(rows.size * columns.size)
            return x[np.ix_(rows.ravel("F"), columns.ravel("F"))]
        if len(subscripts) != 1:
            raise IslabError(tr("give one or two subscripts, as in y(2:end) or data(:, 2)."))
        positions = self._positions(subscripts[0], x.size)
        picked = x[positions % max(len(x), 1), positions // max(len(x), 1)]  # down the columns
        if subscripts[0] is not None and 1 in picked.shape and 1 in x.shape and x.size != 1:
            return picked.reshape((1, -1) if x.shape[0] == 1 else (-1, 1))  # keeps its direction
        return picked

    def _positions(self, subscript: Matrix | None, size: int) -> NDArray[np.intp]:
        self.spend(size if subscript is None else subscript.size)
        if subscript is None:
            return np.arange(size)[:, None]
        if not ((subscript >= 1) & (subscript <= size) & (subscript == np.floor(subscript))).all():
            raise IslabError(
                tr("a subscript here must be a whole number from 1 to {size}.", size=size)
            )
        return subscript.astype(np.intp) - 1

    def text(self, value: Value) -> str:
        """char(value)."""
        self.spend(len(value) if isinstance(value, str) else 8 * value.size)
        if isinstance(value, str):
            return value
        if not ((value >= 0) & (value < 0xD800) & (value == np.floor(value))).all():
            raise IslabError(tr("these numbers are not character codes. Put the text in quotes."))
        return "".join(map(chr, value.astype(int).flat))

    def join(self, parts: list[Any], axis: int) -> Value:
        """[a, b] for axis 1 and [a; b] for axis 0."""
        if len(parts) == 1:
            only: Value = parts[0]
            return only
        if any(isinstance(part, str) for part in parts):
            return ("" if axis else "\n").join(map(self.text, parts))
        parts = [part for part in parts if part.size]
        if not parts:
            return np.empty((0, 0))
        first, across = parts[0], parts[0].shape[1 - axis]
        for part in parts:
            if part.shape[1 - axis] != across:
                fault = tr("cannot join a {a} and a {b} array.", a=shape(first), b=shape(part))
                mend = (
                    tr("Transpose one.") if axis else tr("To continue a row, end its line with ...")
                )
                raise IslabError(f"{fault} {mend}")
        if axis:
            return self._stack(first, [part.T for part in parts], transposed=True)
        return self._stack(first, parts, transposed=False)

    def _stack(self, first: Matrix, parts: list[Matrix], *, transposed: bool) -> Matrix:
        """Stack rows, in the room left after `first` if it has any: y = [y ...] stays linear."""
        rows, width = sum(map(len, parts)), parts[0].shape[1]
        key = id(first) + transposed  # ids are even
        if key in self._growing and len(buffer := self._growing.pop(key)[1]) >= rows:
            self.spend((rows - len(parts[0])) * width)
            if len(parts) > 1:
                np.concatenate(parts[1:], out=buffer[len(parts[0]) : rows])
        else:
            room = rows + rows // 2
            self.spend(room * width)
            buffer = np.empty((room, width))
            np.concatenate(parts, out=buffer[:rows])
        result = buffer[:rows].T if transposed else buffer[:rows]
        if result.size >= 100:
            self._growing[id(result) + transposed] = (result, buffer)
        return result
