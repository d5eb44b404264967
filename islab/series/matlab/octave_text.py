"""What Octave's `save` writes by default, even under the name .mat."""

import math
import re
from typing import Any

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.series import limits
from islab.series.matlab.arrays import Arrays, as_matrix, scalar

START = re.compile(rb"^[#%] name: (.*?)\r?\n[#%] type: (?:global )?(.*?)\r?\n", re.MULTILINE)
_KEYWORD = re.compile(rb"[#%] (?!name:)(\w+): *(.*?)\r?\n")
_REAL = re.compile(r"(null_|(float |bool |u?int\d+ )?)(scalar|matrix)|bool")


def read_octave_text(content: bytes) -> dict[str, Any]:
    """The variables as plain data, with None for those that are not."""
    reader = _TextReader(content)
    variables: dict[str, Any] = {}
    try:
        while START.search(content, reader.at):
            variables.update([reader.variable(0)])
    except IslabError:
        raise
    except (ValueError, LookupError, TypeError, OverflowError):
        line = content.count(b"\n", 0, reader.at) + 1
        raise IslabError(
            tr("it is damaged near line {line}. Save it again from Octave.", line=line)
        ) from None
    return variables


class _TextReader:
    """Works on bytes, because that is what the lengths of strings count."""

    def __init__(self, content: bytes) -> None:
        self.content, self.at = content, 0
        self.arrays = Arrays()

    def variable(self, depth: int) -> tuple[str, Any]:
        limits.check_nesting(depth)
        self.arrays.spend(limits.OVERHEAD)
        if not (start := START.search(self.content, self.at)):
            raise ValueError
        self.at = start.end()
        return start[1].decode("latin-1"), self.value(start[2].decode("latin-1"), depth)

    def value(self, kind: str, depth: int) -> Any:
        def children(count: int) -> list[tuple[str, Any]]:
            return [self.variable(depth + 1) for _ in range(count)]

        if kind.endswith("string"):
            return self.string()
        if kind == "cell":
            return [value for _, value in children(math.prod(self.dimensions()))]
        if kind in ("scalar struct", "struct", "class"):
            length = re.findall(rb"length: (\d+)", self.body())[0]
            fields = dict(children(int(length)))
            if kind == "scalar struct":
                return fields
            records = [
                dict(zip(fields, r, strict=True)) for r in zip(*fields.values(), strict=True)
            ]
            return records[0] if len(records) == 1 else records
        if kind.endswith("range"):
            first, last, step = self.body().split(b"\n")[1].split()[:3]
            return self.arrays.range(*(scalar(float(x)) for x in (first, step, last)))
        if _REAL.fullmatch(kind):
            by_rows = self.content.startswith(b"rows", self.at + 2)
            shape = self.dimensions()
            self.arrays.spend(math.prod(shape))
            words = re.finditer(rb"\S+", self.body())
            values = np.fromiter((math.nan if w[0] == b"NA" else float(w[0]) for w in words), float)
            return as_matrix(values.reshape(shape, order="C" if by_rows else "F"))
        # The variables that a function handle captured follow it, and are not the file's own.
        captured = re.search(rb"length: (\d+)\s*\Z", self.body())
        children(int(captured[1]) if captured else 0)
        return None

    def keyword(self, name: bytes) -> int | None:
        found = _KEYWORD.match(self.content, self.at)
        if not found or found[1] != name:
            return None
        self.at = found.end()
        if (number := int(found[2])) < 0:
            raise ValueError
        return number

    def dimensions(self) -> list[int]:
        if self.keyword(b"ndims"):
            start, self.at = self.at, self.content.index(b"\n", self.at) + 1
            return [abs(int(size)) for size in self.content[start : self.at].split()[:32]]
        sizes = self.keyword(b"rows"), self.keyword(b"columns")
        return [1 if size is None else size for size in sizes]

    def body(self) -> bytes:
        """Everything up to the next variable."""
        following = START.search(self.content, self.at)
        start, self.at = self.at, following.start() if following else len(self.content)
        return self.content[start : self.at]

    def string(self) -> str:
        rows = []
        for _ in range(self.keyword(b"elements") or 0):
            if (length := self.keyword(b"length")) is None:
                raise ValueError
            rows.append(self.content[self.at : self.at + length].decode("utf-8", "replace"))
            self.at = self.content.index(b"\n", self.at + length) + 1
        return "\n".join(rows)
