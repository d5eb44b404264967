"""The course's data scripts, read without running them.

A recursive descent straight over the text. In MATLAB a space or a quote means different things in
and out of brackets, which a separate lexer would have to be told; and importing a parser library
takes longer than a whole lab does.
"""

import math
import re

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.series import limits
from islab.series.matlab.arrays import Arrays, Matrix, Value, numeric, scalar
from islab.series.matlab.scanner import BEYOND, Scanner
from islab.series.reading.text import quoted

_DIGITS = r"(?:[0-9]+(?:\.(?![*/^']|\.\.)[0-9]*)?|\.[0-9]+)"  # the dot of 1./y is the operator's
_NUMBER = re.compile(_DIGITS + r"(?:[eEdD][-+]?[0-9]+)?")
# Numbers that are each followed by another, so by no operator: the bulk of any data file.
_NUMBERS = re.compile(rf"(?:-?{_DIGITS}(?:[eE][-+]?[0-9]+)?(?:, ?|[ \t]+)(?=-?\.?[0-9])){{1,999}}")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_STRING = re.compile(r"'[^'\n]*'|\"[^\"\n]*\"")
_OPERATOR = re.compile(r"\.?[*/^']|[-+]")
_COMMAND = re.compile(r"(clear|clearvars|clc|clf|close|format)((?:[ \t]+\w+)*+)[ \t]*(?=[,;%\n])")

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 4, "'": 4}
_SIGN = 3  # -2^2 is -(2^2), and -2*3 is (-2)*3
_CONSTANTS = {"NaN": math.nan, "nan": math.nan, "Inf": math.inf, "inf": math.inf, "pi": math.pi}


def read_script(text: str) -> dict[str, Value]:
    """The variables that a script defines.

    >>> read_script("y = [1 -2, 1 - 2];  % three numbers")
    {'y': array([[ 1., -2., -1.]])}
    """
    reader = _ScriptReader(text)
    try:
        reader.statements()
    except IslabError as error:
        raise IslabError(tr("line {line}: {text}", line=reader.line(), text=error)) from None
    return reader.variables


class _ScriptReader(Scanner):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.variables: dict[str, Value] = {}
        self.arrays = Arrays()
        self.depth = 0
        self.end: int | None = None  # what `end` means in the subscript being read

    def statements(self) -> None:
        while self.peek():
            if self.take(";,\n"):
                continue
            if command := self.match(_COMMAND):
                if command[1].startswith("clear"):
                    names = set(command[2].split()) - {"all", "variables"}
                    for name in names or list(self.variables):
                        self.variables.pop(name, None)
                continue
            start, target = self.at, self.match(_NAME)
            if not (target and self.take("=")):
                self.at = start
                raise self.unexpected()
            self.variables[target[0]] = self.expression()
            if self.peek() not in ";,\n":
                raise self.unexpected()

    def expression(self, in_row: bool = False) -> Value:
        parts = [self.operation(1, in_row)]
        while len(parts) < 3 and self.take(":"):
            parts.append(self.operation(1, in_row))
        return parts[0] if len(parts) == 1 else self.arrays.range(*map(numeric, parts))

    def operation(self, weakest: int, in_row: bool) -> Value:
        """An operand and the operators after it that bind at least as tightly as `weakest`."""
        self.depth += 1
        limits.check_nesting(self.depth - 1)
        if sign := self.take("+-"):
            signed = numeric(self.operation(max(weakest, _SIGN), in_row))
            value: Value = self.arrays.binary("*", scalar(float(sign + "1")), signed)
        else:
            value = self.operand(in_row)
        while operator := self.operator(weakest, in_row):
            if operator[-1] == "'":
                value = numeric(value).T
            else:
                right = self.operation(_BINDING[operator[-1]] + 1, in_row)
                value = self.arrays.binary(operator, numeric(value), numeric(right))
        self.depth -= 1
        return value

    def operator(self, weakest: int, in_row: bool) -> str | None:
        spaced, start = self.spaced() and in_row, self.at
        if (found := self.match(_OPERATOR)) and _BINDING[found[0][-1]] >= weakest:
            # In a row, [1 -2] and [a 'b'] are two elements, where [1 - 2] and [1-2] are one.
            signs = found[0] in "+-" and not self.text[self.at].isspace()
            if not (spaced and (signs or found[0] == "'")):
                return found[0]
        self.at = start
        return None

    def operand(self, in_row: bool) -> Value:
        if number := self.match(_NUMBER):
            self.arrays.spend(10)  # a matrix of its own
            return scalar(float(number[0].lower().replace("d", "e")))
        if self.take("["):
            return self.matrix()
        if self.take("("):
            value = self.expression()
            self.expect(")")
            return value
        if name := self.match(_NAME):
            # In a row, [y (1)] is two elements.
            called = not (in_row and self.spaced()) and self.take("(")
            return self.call(name[0]) if called else self.named(name[0])
        if string := self.match(_STRING):
            pieces, quote = [string[0][1:-1]], string[0][0]
            while self.text.startswith(quote, self.at) and (string := self.match(_STRING)):
                pieces.append(string[0][1:-1])  # a doubled quote stands for itself
            return quote.join(pieces)
        raise self.unexpected()

    def named(self, name: str) -> Value:
        if name in self.variables:
            return self.variables[name]
        if name in _CONSTANTS:
            return scalar(_CONSTANTS[name])
        if name == "end" and self.end is not None:
            return scalar(self.end)
        raise IslabError(tr("{name} is not defined.", name=quoted(name)) + " " + tr(BEYOND))

    def call(self, name: str) -> Value:
        if name in self.variables or name not in ("length", "numel", "char"):
            return self.subscripted(numeric(self.named(name)))
        value = self.expression()
        self.expect(")")
        if name == "char":
            return self.arrays.text(value)
        size = (len(value),) if isinstance(value, str) else value.shape
        return scalar(max(size) if name == "length" and all(size) else math.prod(size))

    def subscripted(self, x: Matrix) -> Matrix:
        def subscript(end: int) -> Matrix | None:
            self.end = end
            value = None if self.take(":") else numeric(self.expression())
            self.end = None
            return value

        if self.end is not None:
            raise IslabError(
                tr("a subscript inside a subscript is not read. Give it a name first.")
            )
        start = self.at
        subscripts = [subscript(x.size)]
        if self.take(","):
            if "end" in self.text[start : self.at]:  # only now is it known to mean the last row
                self.at = start
                subscripts = [subscript(len(x))]
                self.expect(",")
            subscripts.append(subscript(x.shape[1]))
        self.expect(")")
        return self.arrays.index(x, subscripts)

    def matrix(self) -> Value:
        opened = self.at
        rows: list[Value] = []
        while not self.take("]"):
            if not self.peek():
                self.at = opened
                raise IslabError(tr("this [ is never closed. Add the ] that ends it."))
            if not self.take(";\n"):
                rows.append(self.row())
                first, last = rows[0], rows[-1]
                if np.shape(first)[1:] != np.shape(last)[1:]:
                    self.arrays.join([first, last], axis=0)  # fails on the line at fault
        return self.arrays.join(rows, axis=0)

    def row(self) -> Value:
        parts: list[Value] = []
        while self.peek() not in ";\n]":
            while run := self.match(_NUMBERS):
                parts.append(np.array([run[0].replace(",", " ").split()], dtype=np.float64))
                self.arrays.spend(np.size(parts[-1]))
            parts.append(self.expression(in_row=True))
            if not (self.take(",") or self.spaced() or self.peek() in ";\n]"):
                raise self.unexpected()  # 1.2.3, 3i
        return self.arrays.join(parts, axis=1)
