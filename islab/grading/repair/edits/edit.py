"""One edit, and writing an expression into its place with the brackets that it needs."""

import re
from typing import NamedTuple

from islab.grading.repair.code.tree import Grip, Kind, Part, grip_of
from islab.grading.source.trees import Splice


class Edit(NamedTuple):
    cost: float
    splices: tuple[Splice, ...]
    apart: bool = False  # each splice is shown, and paid for, as an edit of its own


class Phrase(NamedTuple):
    text: str
    grip: Grip = Grip.ATOM

    def held(self, grip: int) -> str:
        return self.text if self.grip >= grip else f"({self.text})"


def splice(start: int, end: int, text: str) -> Splice:
    return Splice(start, end, text.encode("latin-1"))


def phrase(part: Part) -> Phrase:
    """Without its brackets, which are put back where they are needed."""
    return phrase(part.parts[0]) if part.kind is Kind.BRACKETS else Phrase(part.text, part.grip)


def literal(text: str) -> Phrase:
    return Phrase(text, Grip.SIGN if text.startswith("-") else Grip.ATOM)


def joined(left: Phrase, operator: str, right: Phrase, gap: str = " ") -> Phrase:
    """
    >>> joined(Phrase("s"), "/", joined(Phrase("N"), "-", Phrase("k"), gap="")).text
    's / (N-k)'
    """
    grip = grip_of(operator)
    gap = "" if grip is Grip.POWER else gap
    return Phrase(gap.join([left.held(grip), operator, right.held(grip + 1)]), grip)


def filled(template: str, inside: Phrase, **more: str) -> Phrase:
    """`inside` in a template of the idioms, such as "flip({})" or "{}.^2"."""
    if template.startswith("{}"):
        grip = Grip.POWER if "^" in template or "**" in template else Grip.ATOM
        return Phrase(template.format(inside.held(Grip.ATOM), **more), grip)
    is_operand = not re.search(r"\{\}[)\]]|\{\}$", template)
    text = template.format(inside.held(Grip.ATOM) if is_operand else inside.text, **more)
    return Phrase(text, Grip.SUM if template.endswith("}") else Grip.ATOM)


def placed(part: Part, new: Phrase) -> Splice:
    return splice(part.start, part.end, new.held(_needed(part)))


def put(cost: float, part: Part, new: Phrase) -> Edit:
    """The edit that has `new` in the place of `part`."""
    if part.parent and part.parent.kind is Kind.BRACKETS and new.grip is Grip.ATOM:
        part = part.parent
    return Edit(cost, (placed(part, new),))


def _needed(part: Part) -> int:
    parent = part.parent
    if not parent:
        return 0
    if parent.kind is Kind.BINARY:
        return parent.grip + (part is parent.parts[1] and parent.word != "+")
    if parent.kind is Kind.TRANSPOSE or part.is_first_of(Kind.INDEX, Kind.METHOD):
        return Grip.ATOM
    return {Kind.UNARY: Grip.PRODUCT, Kind.RANGE: Grip.SUM}.get(parent.kind, 0)


def gap_at(part: Part) -> str:
    """Students write i+1 in a subscript or a bound, and a + b elsewhere."""
    tight = any(each.kind in (Kind.INDEX, Kind.RANGE, Kind.SLICE) for each in part.around())
    return "" if tight or " " not in part.statement.text.split("\n")[0] else " "
