"""Edits of whole numbers: sizes, bounds and subscripts."""

from collections.abc import Iterator
from itertools import permutations

from islab.grading.repair.code.scope import Scope
from islab.grading.repair.code.tree import Grip, Kind, Part
from islab.grading.repair.edits.edit import (
    Edit,
    Phrase,
    filled,
    gap_at,
    joined,
    literal,
    phrase,
    placed,
    put,
    splice,
)

_SPANS = (Kind.RANGE, Kind.SLICE)


def counting_edits(part: Part, scope: Scope) -> Iterator[Edit]:
    if part.is_target or not (scope.is_whole(part) or scope.wants_whole(part)):
        return
    if part.kind in _SPANS or part.word in ("range", "arange"):
        yield from _of_range(part, scope)
    elif part.kind is Kind.EMPTY:
        for bound in ["1", "-1", *(sign + n for n in scope.wholes_at(part) for sign in ("", "-"))]:
            yield put(2 if bound.endswith("1") else 3, part, literal(bound))
    elif part.kind not in (Kind.WORD, Kind.LIST, Kind.KEYWORD) and not _is_a_term(part):
        yield from _of_number(part, scope)


def shifted(part: Part, by: int) -> Phrase:
    """`part` plus a whole number, written as a person would: n - 1 plus 1 is n."""
    while part.kind is Kind.BRACKETS:
        part = part.parts[0]
    if part.text.lstrip("-").isdigit():
        return literal(str(int(part.text) + by))
    if part.word in ("+", "-") and part.kind is Kind.BINARY and part.parts[1].text.isdigit():
        by, part = by + int(part.word + part.parts[1].text), part.parts[0]
    if not by:
        return phrase(part)
    return joined(phrase(part), "+" if by > 0 else "-", Phrase(str(abs(by))), gap_at(part))


def _is_a_term(part: Part) -> bool:
    """Adding to a term of a sum is the same as adding to the sum."""
    parent = part.parent
    return parent is not None and (parent.grip is Grip.SUM or parent.kind is Kind.BRACKETS)


def _of_number(part: Part, scope: Scope) -> Iterator[Edit]:
    inside = part.parent is not None and part.parent.grip is Grip.PRODUCT
    for by, cost in ((1, 1), (-1, 1), (2, 2.8), (-2, 2.8)):
        new = shifted(part, by)
        yield put(cost + 0.4 * inside - 0.2 * (len(new.text) < len(part.text)), part, new)
    whole, gap, names = phrase(part), gap_at(part), scope.wholes_at(part)
    if part.word in ("mod", "rem", "%") and len(part.parts) == 2:
        # The remainder as a subscript: mod(i, P) for mod(i - 1, P) + 1.
        for by, tail in ((-1, f"{gap}+{gap}1"), (1, f"{gap}-{gap}1")):
            inner = placed(part.parts[0], shifted(part.parts[0], by))
            yield Edit(0.9, (inner, splice(part.end, part.end, tail)))
    if part.word in ("+", "-") and part.parts[0].word in ("mod", "rem", "%"):
        first = part.parts[0].parts[0]
        for by in (1, -1):
            yield Edit(2, (placed(first, shifted(first, by)), splice(part.parts[0].end, part.end, "")))
    if any(each.word == "/" for each in part.walk()):
        for template, cost in scope.idioms.roundings.items():
            yield put(cost, part, filled(template, whole))
    if part.kind is Kind.NUMBER and not scope.wants_whole(part):
        return
    counters = scope.counters_at(part)
    for name in map(Phrase, names):
        cost = 2.6 if name.text in counters else 3
        yield put(cost, part, joined(whole, "-", name, gap))
        yield put(cost + 0.2, part, joined(whole, "+", name, gap))
        yield put(cost + 1.2, part, joined(whole, "*", name, gap))
        yield put(cost + 1.2, part, joined(name, "-", whole, gap))
        mirrored = joined(joined(name, "-", whole, gap), "+", Phrase("1"), gap)
        yield put(cost + 1.4, part, mirrored)
        yield put(cost + 1.8, part, joined(joined(name, "-", Phrase("1"), gap), "-", whole, gap))
    if part.parent and part.parent.kind is Kind.INDEX:
        for name in names:
            wrapped = "{} % {n}" if scope.idioms.nothing else "mod({}-1, {n})+1"
            yield put(4.5, part, Phrase(wrapped.format(whole.held(Grip.SUM + 1), n=name), Grip.SUM))
    if part.parent and part.parent.kind is Kind.LOOP:  # for k = N, without the range
        for first in "012":
            yield put(1.5, part, Phrase(scope.idioms.span.format(first, part.text)))
    if part.parent and part.parent.kind in _SPANS:  # a bound that must not pass another
        for name in names:
            yield put(4.5, part, Phrase(f"min({whole.text}, {name})"))
            yield put(5, part, Phrase(f"min({whole.text}, {name}-1)"))


def _of_range(part: Part, scope: Scope) -> Iterator[Edit]:
    parts = [each for each in part.parts if each.kind is not Kind.KEYWORD]
    if not parts:
        return
    if len(parts) == 1:  # Python's range(n), which starts at 0
        last = parts[0]
        for first, by, cost in ((1, 1, 1.2), (1, 0, 1.4), (2, 1, 2.5), (2, 0, 2.5), (2, 2, 2.5)):
            yield Edit(cost, (splice(last.start, last.end, f"{first}, {shifted(last, by).text}"),))
        for name in scope.wholes_at(part):
            yield Edit(3, (splice(last.start, last.start, f"{name}, "),))
            yield Edit(3, (splice(last.start, last.end, f"{name}, {name} + {last.text}"),))
        return
    first, last = (parts[0], parts[-1]) if part.kind is Kind.RANGE else parts[:2]

    def bounds(cost: float, low: Phrase, high: Phrase) -> Edit:
        return Edit(cost, (placed(first, low), placed(last, high)))

    ends = [end for end in (first, last) if end.kind is not Kind.EMPTY]
    if len(ends) == 2:
        for low, high, cost in ((1, 1, 1.1), (-1, -1, 1.1), (1, -1, 3.5), (-1, 1, 3.5)):
            yield bounds(cost, shifted(first, low), shifted(last, high))
        for name in map(Phrase, scope.wholes_at(part)):
            later = (joined(name, "+", phrase(end), "") for end in ends)
            yield bounds(3, *later)
            yield bounds(4, *(joined(phrase(end), "-", name, "") for end in ends))
        yield bounds(2.5, phrase(last), phrase(first))
    elif ends and part.kind is Kind.SLICE:  # x[1:] for x[:-1], x[:n] for x[n:] or x[1:n+1]
        yield bounds(2, Phrase(last.text), Phrase(first.text))
        yield bounds(2.5, *(Phrase(f"-{e.text}".replace("--", "") * bool(e.text)) for e in (last, first)))
        if last.text:
            yield bounds(1.6, Phrase("1"), shifted(last, 1))
    if part.kind is Kind.RANGE:
        low, high = first.text, last.text
        other_way = [f"{high}:{low}"] if len(parts) == 3 else [f"{high}:-1:{low}", f"{low}:-1:{high}"]
        for text in other_way:
            yield put(1.5, part, Phrase(text, Grip.RANGE))
        yield put(2.5, part, Phrase(f"{low}:{high}", Grip.RANGE))
        for name in scope.wholes_at(part):
            yield put(3.5, part, Phrase(f"{low}:{name}:{high}", Grip.RANGE))
    elif len(parts) == 2:
        sign = ":" if part.kind is Kind.SLICE else ", "
        for step in ["-1", *scope.wholes_at(part)]:
            yield Edit(1.8 if step == "-1" else 3.5, (splice(last.end, last.end, sign + step),))
    else:
        yield Edit(2, (splice(last.end, parts[2].end, ""),))


def together(statement: Part, scope: Scope) -> Iterator[Edit]:
    """The same slip several times in one statement, as in R(i, j) for R(i+1, j+1)."""
    own = list(statement.own())
    subscripts = [p.parts[1:] for p in own if p.kind is Kind.INDEX]
    groups = [*subscripts, [each for group in subscripts for each in group]]
    for name in scope.wholes_at(statement):
        groups.append([p for p in own if p.text == name and not p.is_target])
    for group in groups:
        group = [p for p in group if p.kind not in (*_SPANS, Kind.WORD)]
        nested = any(one in other.around() for one, other in permutations(group, 2))
        if len(group) > 1 and not nested:
            for by in (1, -1):
                yield Edit(1.8, tuple(placed(each, shifted(each, by)) for each in group))
