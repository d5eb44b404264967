"""Edits that put one variable, constant or short expression in the place of another."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import lru_cache

from islab.grading.repair.code.scope import Scope
from islab.grading.repair.code.tree import Grip, Kind, Part
from islab.grading.repair.edits.edit import Edit, Phrase, literal, phrase, placed, put, splice

_CONSTANTS = {"0": 2, "1": 2, "2": 2.2, "4": 2.4, "0.25": 2.4, "0.5": 2.8, "-1": 3}
_COMPOSITE = (Kind.BINARY, Kind.CALL, Kind.METHOD, Kind.INDEX, Kind.LIST, Kind.UNARY)


def value_edits(part: Part, scope: Scope) -> Iterator[Edit]:
    if part.kind is Kind.NAME:
        yield from _other_names(part, scope)
    if part.is_target:
        return
    is_value = part.parent is not None and part.parent.kind is Kind.ASSIGN
    is_whole = scope.is_whole(part) or scope.wants_whole(part)
    if part.kind is Kind.NUMBER or (is_value and part.text.lstrip("-+").lower().endswith("inf")):
        yield from _other_constants(part, scope, is_value)
    elif part.kind in (Kind.NAME, *_COMPOSITE) and not part.is_first_of(Kind.INDEX):
        if is_whole or is_value:
            yield from (put(3.2, part, Phrase(n)) for n in "012")
        if part.kind is not Kind.NAME:
            for name in scope.wholes_at(part) if is_whole else scope.data_at(part):
                is_number = scope.is_scalar(part) and name not in scope.arrays
                yield put(3 if is_value or is_whole or is_number else 4.4, part, Phrase(name))
    else:
        return
    if is_value:
        for n in scope.wholes_at(part):
            yield put(4, part, Phrase(scope.idioms.zeros.format(n)))
    for other in scope.phrases:
        if scope.is_whole(other) == is_whole and scope.is_known(other, part):
            yield put(4.2 if is_value or is_whole else 5.5, part, phrase(other))
    if part.kind is Kind.CALL and part.head:
        yield from _misspelt_call(part, part.head, scope)
    if scope.wants_whole(part) and part.kind is not Kind.NUMBER and scope.idioms.terminator:
        yield from (put(3.5, part, Phrase(word)) for word in (":", "end"))


def _other_names(name: Part, scope: Scope) -> Iterator[Edit]:
    """For this use, and for all its uses in the statement."""
    is_whole, wholes = scope.is_whole(name), scope.wholes_at(name)
    known = scope.known_at(name)
    others = list(dict.fromkeys(each.text for each in scope.names)) if name.is_target else known[:]
    owner, dot, field = name.text.partition(".")
    if dot:  # another field, or the same field of another struct
        others += [f"{other}.{field}" for other in known if "." not in other]
        others += dict.fromkeys(
            f"{owner}.{x.text.split('.')[-1]}" for x in scope.names if "." in x.text
        )
    uses = [p for p in name.statement.own() if p.kind is Kind.NAME and p.text == name.text]
    for other in others:
        unlike = (is_whole != (other in wholes)) + scope.differ_in_shape(name.text, other)
        cost = 2.2 - likeness(name.text, other) + 1.3 * unlike + name.is_target
        if name.parent and name.parent.text == f"{name.text}(1)" and other not in scope.arrays:
            yield put(cost, name.parent, Phrase(other))  # a number needs no subscript
        yield put(cost, name, Phrase(other))
        if len(uses) > 1 and name is uses[0]:
            yield Edit(cost + 0.6, tuple(placed(use, Phrase(other)) for use in uses))
        if is_whole and other in wholes and not name.is_target:
            for sign in "+-":
                yield put(4.4, name, Phrase(f"{other}{sign}1", Grip.SUM))


def _other_constants(part: Part, scope: Scope, is_value: bool) -> Iterator[Edit]:
    for constant, cost in _CONSTANTS.items():
        if constant.lstrip("-").isdigit() or not scope.wants_whole(part):
            yield put(cost - 1.1 * ("." in part.text), part, literal(constant))
    if is_value:
        yield from (put(1.5, part, literal(each)) for each in scope.idioms.infinities)
    for name in scope.wholes_at(part):
        yield put(2.8, part, Phrase(name))
        if scope.wants_whole(part):
            yield put(3.8, part, Phrase(f"{name}+1", Grip.SUM))
    if not scope.wants_whole(part):
        for name in scope.data_at(part):
            yield put(3 if is_value else 4.5, part, Phrase(name))


def _misspelt_call(call: Part, name: Part, scope: Scope) -> Iterator[Edit]:
    """What reads as a call may be an array, misspelt or in the other language's brackets."""
    inside = ", ".join(each.text for each in call.parts)
    for variable in scope.variables:
        if likeness(name.text, variable) > 0.6:
            text = scope.idioms.subscript.format(variable, inside)
            yield Edit(2, (splice(call.start, call.end, text),))


@lru_cache(maxsize=4096)
def likeness(one: str, other: str) -> float:
    return SequenceMatcher(None, one.lower(), other.lower()).ratio()
