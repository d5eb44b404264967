"""What a function's text tells of its variables: which exist where, and which are counts."""

import re
from functools import cached_property

from islab.grading.repair.code.idioms import COUNTING, ELEMENTWISE, SIZED, SIZED_AFTER_ARRAY, Idioms
from islab.grading.repair.code.tree import Grip, Kind, Part

_ARITHMETIC = (Kind.BINARY, Kind.UNARY, Kind.BRACKETS, Kind.TRANSPOSE, Kind.RANGE, Kind.SLICE)


class Scope:
    """A whole value is a size, a position or a vector of them. All others are data."""

    def __init__(self, function: Part, idioms: Idioms) -> None:
        self.function, self.idioms = function, idioms
        self.statements = [part for part in function.walk() if part.is_statement]
        self.names = [part for part in function.walk() if part.kind is Kind.NAME]
        self._given = {
            name: None
            for each in self.statements
            if each.kind is Kind.FUNCTION
            for name in each.parts[0].parts
        }
        self._first: dict[str, Part] = {}  # where each variable first gets a value
        for name in self.names:
            if (name.is_target or name in self._given) and name.text != idioms.ignored:
                self._first.setdefault(name.text, name)
        assigned = {n.text for n in self.names if n.is_target and not _counts(n)}
        self._counters = {name.text for name in self.names if _counts(name)} - assigned
        self._whole = {"end"}
        for _ in range(3):  # each round passes it on through one more assignment
            self._whole |= {name.text for name in self.names if self._shows_whole(name)}
        self.arrays = {n.text for n in self.names if n.is_first_of(Kind.INDEX)}
        self.scalars = (self._first.keys() | {"end"}) - self.arrays  # until shown otherwise
        for _ in range(4):
            self.scalars -= {name.text for name in self.names if self._may_be_array(name)}

    @property
    def variables(self) -> list[str]:
        return list(self._first)

    def known_at(self, part: Part) -> list[str]:
        """The variables that have a value when `part` is reached, but no ended loop's counter."""
        statement, counters = part.statement, self.counters_at(part)
        return [
            text
            for text, name in self._first.items()
            if text in counters
            or name in self._given
            or (name.start < statement.start and text not in self._counters)
        ]

    def wholes_at(self, part: Part) -> list[str]:
        return [name for name in self.known_at(part) if name in self._whole]

    def data_at(self, part: Part) -> list[str]:
        return [name for name in self.known_at(part) if name not in self._whole]

    def counters_at(self, part: Part) -> list[str]:
        """Those of the loops around `part`."""
        loops = [each for each in part.around() if each.kind is Kind.LOOP]
        loops += [each for each in part.statement.own() if each.kind is Kind.EACH]
        return [loop.parts[0].text for loop in loops if loop.parts[0].kind is Kind.NAME]

    def is_whole(self, part: Part) -> bool:
        if part.kind is Kind.NAME:
            return part.text in self._whole
        if part.kind is Kind.NUMBER:
            return part.text.isdigit()
        if part.kind in (Kind.CALL, Kind.METHOD) and part.word in COUNTING:
            return True
        if part.kind is Kind.INDEX:
            return self.is_whole(part.parts[0])
        if part.kind is Kind.BINARY and part.grip < Grip.SUM:
            return False
        if part.kind in _ARITHMETIC or part.word in ("min", "max"):
            return all(each.kind is Kind.EMPTY or self.is_whole(each) for each in part.parts)
        return False

    def is_scalar(self, part: Part) -> bool:
        """False also where the text does not tell."""
        if part.kind is Kind.NAME:
            return part.text in self.scalars
        if part.kind is Kind.INDEX:
            return all(map(self.is_scalar, part.parts[1:]))
        if part.kind in (Kind.BINARY, Kind.UNARY, Kind.BRACKETS) or part.word in ELEMENTWISE:
            return all(map(self.is_scalar, part.parts))
        return part.kind is Kind.NUMBER or part.word in ("length", "numel", "len", "size")

    def differ_in_shape(self, one: str, other: str) -> bool:
        return bool({one, other} & self.scalars and {one, other} & self.arrays)

    def wants_whole(self, part: Part) -> bool:
        """Whether `part` stands where only a whole number makes sense."""
        parent = part.parent
        if not parent:
            return False
        if parent.kind in (Kind.RANGE, Kind.SLICE) or parent.word in ("%", "//", *SIZED):
            return True
        if parent.kind is Kind.INDEX or parent.word in SIZED_AFTER_ARRAY:
            return part is not parent.parts[0]
        if parent.kind is Kind.BINARY and parent.grip < Grip.SUM:
            return False
        passes_on = parent.kind in (*_ARITHMETIC, Kind.LIST) or parent.word in ("floor", "int")
        return passes_on and self.wants_whole(parent)

    @cached_property
    def phrases(self) -> list[Part]:
        """The short expressions of the function, each once. A slip's mend is often among them."""
        found: dict[str, Part] = {}
        for part in (part for statement in self.statements for part in statement.own()):
            usable = part.kind in (Kind.BINARY, Kind.CALL, Kind.METHOD, Kind.INDEX)
            if usable and len(part.text) <= 40 and not part.is_target:
                found.setdefault(re.sub(r"\s", "", part.text), part)
        return list(found.values())

    def is_known(self, phrase: Part, at: Part) -> bool:
        unknown = self._first.keys() - set(self.known_at(at))
        return not any(each.text in unknown for each in phrase.walk() if each.kind is Kind.NAME)

    def _shows_whole(self, name: Part) -> bool:
        parent = name.parent
        if self.wants_whole(name) and not name.is_first_of(Kind.INDEX):
            return True
        if not (parent and name.is_target):
            return False
        setter = next(p for p in name.around() if p.kind in (Kind.ASSIGN, Kind.LOOP, Kind.EACH))
        value = setter.parts[1]
        if parent.kind is Kind.LIST:  # [least, position] = min(x)
            is_first = parent.parts[0] is name
            counting = ("enumerate",) if is_first else ("min", "max", "sort")
            return value.word in ("size", "shape", *counting)
        # s = 0 begins a sum of data as often as a count.
        return parent is setter and value.kind is not Kind.NUMBER and self.is_whole(value)

    def _may_be_array(self, name: Part) -> bool:
        """By this use of it."""
        if name in self._given or (
            name.is_target and name.parent and name.parent.kind is Kind.LIST
        ):
            return name.text not in self._whole
        if name.is_first_of(Kind.ASSIGN) and name.parent:
            return not self.is_scalar(name.parent.parts[1])
        return False


def _counts(name: Part) -> bool:
    return name.is_target and name.is_first_of(Kind.LOOP, Kind.EACH)
