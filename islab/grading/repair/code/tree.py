"""The tree that edits work on: no more of a language than both have in common."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto


class Kind(Enum):
    """The comments say what `Part.head` and `Part.parts` hold."""

    FUNCTION = auto()  # its name; a LIST of inputs, a LIST of outputs, a BLOCK
    BLOCK = auto()  # statements. It starts where the line that opens it ends.
    ASSIGN = auto()  # = or +=; the target and the value
    LOOP = auto()  # the counter and its values, or a condition; then a BLOCK
    IF = auto()  # conditions and BLOCKs
    RETURN = auto()  # the value, if any
    STATEMENT = auto()  # any other

    NAME = auto()  # also a plain field, such as model.P
    NUMBER = auto()
    WORD = auto()  # a string, an operator, True
    BINARY = auto()  # the operator; two operands
    UNARY = auto()  # the operator; the operand
    TRANSPOSE = auto()  # the operand
    BRACKETS = auto()  # what is inside
    CALL = auto()  # the function's name; the arguments
    METHOD = auto()  # its name; the object, then the arguments
    KEYWORD = auto()  # its name; the value
    INDEX = auto()  # the array, then the subscripts
    RANGE = auto()  # MATLAB's two or three parts, in the order of the text
    SLICE = auto()  # Python's start, stop and perhaps step, of which any may be EMPTY
    EMPTY = auto()
    LIST = auto()  # the items
    EACH = auto()  # a comprehension's counter and its values
    OTHER = auto()


class Grip(IntEnum):
    """How tightly an expression holds together, which decides where it needs brackets."""

    LOGIC = auto()
    COMPARISON = auto()
    RANGE = auto()
    SUM = auto()
    PRODUCT = auto()
    SIGN = auto()
    POWER = auto()
    ATOM = auto()


_STATEMENTS = {Kind.ASSIGN, Kind.LOOP, Kind.IF, Kind.RETURN, Kind.STATEMENT, Kind.FUNCTION}
_GRIPS = {
    **dict.fromkeys(["<", "<=", ">", ">=", "==", "~=", "!="], Grip.COMPARISON),
    **dict.fromkeys(["+", "-"], Grip.SUM),
    **dict.fromkeys(["*", "/", "\\", ".*", "./", ".\\", "//", "%", "@"], Grip.PRODUCT),
    **dict.fromkeys(["^", ".^", "**"], Grip.POWER),
}


def grip_of(operator: str) -> Grip:
    return _GRIPS.get(operator, Grip.LOGIC)


@dataclass(eq=False)
class Part:
    """`source` is the whole file read as Latin-1, so that a position in it is that of a byte."""

    source: str = field(repr=False)
    kind: Kind
    start: int
    end: int
    parts: list["Part"] = field(default_factory=list)
    head: "Part | None" = None
    parent: "Part | None" = field(default=None, repr=False)

    def __post_init__(self) -> None:
        for part in self.parts:
            part.parent = self

    @property
    def text(self) -> str:
        return self.source[self.start : self.end]

    @property
    def word(self) -> str:
        return self.head.text if self.head else ""

    @property
    def line(self) -> int:
        return self.source.count("\n", 0, self.start) + 1

    @property
    def grip(self) -> Grip:
        if self.kind is Kind.BINARY:
            return grip_of(self.word)
        if self.kind is Kind.OTHER:
            return Grip.ATOM if self.text[-1:] in ")]}" else Grip.LOGIC
        grips = {Kind.UNARY: Grip.SIGN, Kind.RANGE: Grip.RANGE}
        return grips.get(self.kind, Grip.ATOM)

    @property
    def is_statement(self) -> bool:
        return self.kind in _STATEMENTS

    @property
    def blocks(self) -> list["Part"]:
        return [part for part in self.parts if part.kind is Kind.BLOCK]

    @property
    def statement(self) -> "Part":
        return next(part for part in (self, *self.around()) if part.is_statement)

    def walk(self) -> Iterator["Part"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def own(self) -> Iterator["Part"]:
        """A statement's expressions, without those of the statements inside it."""
        for part in self.parts:
            if part.kind is not Kind.BLOCK:
                yield from part.walk()

    def around(self) -> Iterator["Part"]:
        part = self.parent
        while part:
            yield part
            part = part.parent

    def is_first_of(self, *kinds: Kind) -> bool:
        return bool(self.parent and self.parent.kind in kinds and self.parent.parts[0] is self)

    @property
    def is_target(self) -> bool:
        """Whether a value is stored here, as in `x` and `x(i)`, but not `i`, of `x(i) = 0`."""
        parent = self.parent
        if not parent:
            return False
        if parent.kind is Kind.LIST or self.is_first_of(Kind.INDEX):
            return parent.is_target
        counts = self.is_first_of(Kind.LOOP) and len(parent.parts) == 3
        return counts or self.is_first_of(Kind.ASSIGN, Kind.EACH)
