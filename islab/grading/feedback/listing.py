"""A repair in its place in the student's code."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from islab.grading.marking.marks import Mark, Repair
from islab.language import tr


class CodeLine(NamedTuple):
    """`sign` is - for a line as it was, + for what it should be, > for a hint, or a space."""

    number: int | None
    sign: str
    text: str
    changed: slice = slice(0, 0)  # the part of the text that the edit is in

    def __str__(self) -> str:
        return f"{self.sign} {self.number or '':>3} | {self.text}".rstrip()


def listings(mark: Mark, around: int) -> Iterator[tuple[str, list[CodeLine]]]:
    """Each repair's place in words, and its lines with so many more `around` them."""
    for repair in mark.repairs:
        code = mark.code[repair.file].decode().rstrip("\n").split("\n")
        lines = [CodeLine(n, " ", text) for n, text in enumerate(code, 1)]
        first, count = repair.line - 1, len(_split(repair.before))
        if repair.after is None:  # a hint
            count = max(count, 1)
            edited = [line._replace(sign=">") for line in lines[first : first + count]]
        else:
            edited = list(_edited(repair, _split(repair.after)))
        place = tr("{file}, line {n}", file=repair.file, n=repair.line)
        if not repair.before:
            place += " " + tr("(a statement is missing here)")
        above, below = lines[max(0, first - around) : first], lines[first + count :][:around]
        yield place, [*above, *edited, *below]


def _edited(repair: Repair, new: list[str]) -> Iterator[CodeLine]:
    old = _split(repair.before)
    if len(old) == len(new) == 1:
        yield CodeLine(repair.line, "-", old[0], _differing(old[0], new[0]))
        yield CodeLine(None, "+", new[0], _differing(new[0], old[0]))
        return
    for kind, start, end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        sign = " " if kind == "equal" else "-"
        yield from (CodeLine(repair.line + n, sign, old[n]) for n in range(start, end))
        yield from (CodeLine(None, "+", text) for text in new[new_start:new_end] if sign == "-")


def _differing(text: str, other: str) -> slice:
    """
    >>> "k+2:N"[_differing("k+2:N", "k+1:N")]
    '2'
    """
    changes = [c for c in SequenceMatcher(None, text, other).get_opcodes() if c[0] != "equal"]
    return slice(changes[0][1], changes[-1][2]) if changes else slice(0, 0)


def _split(text: str) -> list[str]:
    return text.split("\n") if text else []
