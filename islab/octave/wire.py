"""The bytes that pass between islab and a harness: doubles only, so a reply can run no code.

A message is its own length, then its values. A value is a tag, its rows and its columns, then its
elements column by column. This file travels with the Python harness, so it imports only numpy.
"""

import struct
from collections.abc import Iterable
from typing import Any

import numpy as np

TEXT, ABSENT = 3, 4  # the tags 0, 1 and 2 are the dimensions of a numeric value


def encode(values: Iterable[object]) -> bytes:
    """Numbers, arrays of up to two dimensions, text and None, as one message.

    >>> decode(encode(["trend", [0.5, 2], 3, None]))
    ['trend', array([0.5, 2. ]), 3.0, None]
    """
    body = bytearray()
    for value in values:
        if value is None:
            tag, array = ABSENT, np.empty(0)
        elif isinstance(value, str):
            tag, array = TEXT, np.frombuffer(value.encode(errors="replace"), np.uint8)
        else:
            array = np.asarray(value, dtype=np.float64)
            tag = array.ndim
        body += struct.pack("<3d", tag, *np.atleast_2d(array).shape)
        body += array.astype("<f8").tobytes(order="F")
    return struct.pack("<d", len(body) // 8) + body


def complete(message: bytes | bytearray) -> bool:
    """Whether the writer has finished."""
    return len(message) >= 8 and bool(struct.unpack_from("<d", message)[0] < len(message) // 8)


def decode(message: bytes) -> list[Any]:
    """The values of a message; ValueError if it is not one."""
    rest = np.frombuffer(message, "<f8")[1:]
    values: list[Any] = []
    while rest.size:
        head = rest[:3].tolist()
        if not all(0 <= number < 2**31 for number in head):
            raise ValueError("not a message")
        tag, rows, columns = map(int, head)
        data, rest = rest[3 : 3 + rows * columns], rest[3 + rows * columns :]
        array = data.reshape((rows, columns), order="F").copy()
        if tag == TEXT:
            codes = np.fmin(np.fmax(data, 0), 255).astype(np.uint8)  # these two drop NaN
            values.append(codes.tobytes().decode(errors="replace"))
        elif tag == ABSENT:
            values.append(None)
        else:
            values.append(array.item() if tag == 0 else array.ravel() if tag == 1 else array)
    return values
