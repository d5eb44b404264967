"""Edits of whole numbers: sizes, bounds and subscripts."""

from collections import defaultdict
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
    if part.word in ("mod", "rem", "%") and len(part.parts) == 2:
        yield from _of_remainder(part)
    if _is_range(part):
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


def _is_range(part: Part) -> bool:
    return part.kind in _SPANS or part.word in ("range", "arange")


def _is_a_term(part: Part) -> bool:
    """Adding to a term of a sum is the same as adding to the sum."""
    parent = part.parent
    return parent is not None and (parent.grip is Grip.SUM or parent.kind is Kind.BRACKETS)


def _of_remainder(part: Part) -> Iterator[Edit]:
    """As a subscript: mod(i, P) for mod(i - 1, P) + 1, the reverse, or a P that may be 0."""
    (dividend, divisor), outer, gap = part.parts, part.parent, gap_at(part)
    for by, sign in ((-1, "+"), (1, "-")):
        inner = placed(dividend, shifted(dividend, by))
        if outer and outer.grip is Grip.SUM and outer.parts[0] is part:
            yield Edit(2, (inner, splice(part.end, outer.end, "")))
        else:
            yield Edit(0.9, (inner, splice(part.end, part.end, f"{gap}{sign}{gap}1")))
    yield put(2, divisor, Phrase(f"max({divisor.text}, 1)"))


def _of_number(part: Part, scope: Scope) -> Iterator[Edit]:
    inside = part.parent is not None and part.parent.grip is Grip.PRODUCT
    for by, cost in ((1, 1), (-1, 1), (2, 2.8), (-2, 2.8)):
        new = shifted(part, by)
        yield put(cost + 0.4 * inside - 0.2 * (len(new.text) < len(part.text)), part, new)
    whole, gap, names = phrase(part), gap_at(part), scope.wholes_at(part)
    if any(each.word == "/" for each in part.walk()):
        for template, cost in scope.idioms.roundings.items():
            yield put(cost, part, filled(template, whole))
    if part.kind is Kind.NUMBER and not scope.wants_whole(part):
        return
    counters = scope.counters_at(part)
    for name in map(Phrase, names):
        cost = 2.1 if (name.text in counters) != (part.text in counters) else 2.7
        cost += 0.3 * bool(part.parts) + any(each.text == name.text for each in part.walk())
        yield put(cost, part, joined(whole, "-", name, gap))
        offset = (name, "+", whole) if part.text in counters else (whole, "+", name)  # as in N + k
        yield put(cost, part, joined(*offset, gap))
        yield put(cost + 1.2, part, joined(whole, "*", name, gap))
        yield put(cost + 1.2, part, joined(name, "-", whole, gap))
        mirrored = joined(joined(name, "-", whole, gap), "+", Phrase("1"), gap)
        yield put(cost + 1.4, part, mirrored)
        yield put(cost + 1.8, part, joined(joined(name, "-", Phrase("1"), gap), "-", whole, gap))
    if part.parent and part.parent.kind is Kind.INDEX:
        for period in names:
            wrapped = scope.idioms.periodic.format(whole.held(Grip.PRODUCT), period)
            yield put(4.5, part, Phrase(wrapped, Grip.SUM))
    if part.parent and part.parent.kind is Kind.LOOP:  # for k = N, without the range
        for start in "012":
            yield put(1.5, part, Phrase(scope.idioms.span.format(start, part.text)))
    if part.parent and _is_range(part.parent):  # a bound that must not pass another
        for limit in names:
            for margin in ("", "-1", "+1"):
                text = f"min({whole.text}, {limit}{margin})"
                yield put(2.8 if limit in counters else 5, part, Phrase(text))


def _of_range(part: Part, scope: Scope) -> Iterator[Edit]:
    parts = [each for each in part.parts if each.kind is not Kind.KEYWORD]
    names = scope.wholes_at(part)
    if len(parts) == 1:
        yield from _with_a_start(parts[0], names)
    elif parts and part.kind is Kind.RANGE:
        yield from _both_ends(parts[0], parts[-1], names)
        low, high = parts[0].text, parts[-1].text
        ways = {f"{high}:-1:{low}": 1.5, f"{low}:-1:{high}": 1.5, f"{low}:{high}": 2}
        ways |= {f"{high}:{low}": 1.5, f"{high}:end": 2.5} | {
            f"{low}:{step}:{high}": 3.5 for step in names
        }
        yield from (put(cost, part, Phrase(text, Grip.RANGE)) for text, cost in ways.items())
    elif parts:
        yield from _both_ends(parts[0], parts[1], names)
        end, sign = parts[1].end, ":" if part.kind is Kind.SLICE else ", "
        steps = {"": 2, f"{sign}-1": 1.8} | {sign + name: 3.5 for name in names}
        yield from (Edit(c, (splice(end, parts[-1].end, step),)) for step, c in steps.items())


def _with_a_start(stop: Part, names: list[str]) -> Iterator[Edit]:
    """Python's range(n) starts at 0."""
    usual = ((1, 1, 1.2), (1, 0, 1.4), (2, 1, 2.5), (2, 0, 2.5), (2, 2, 2.5))
    ways = {f"{start}, {shifted(stop, by).text}": cost for start, by, cost in usual}
    ways |= {f"{n}, {offset}{stop.text}": 2.2 for n in names for offset in ("", f"{n} + ")}
    return (Edit(cost, (splice(stop.start, stop.end, text),)) for text, cost in ways.items())


def _both_ends(first: Part, last: Part, names: list[str]) -> Iterator[Edit]:
    def bounds(cost: float, low: Phrase, high: Phrase) -> Edit:
        return Edit(cost, (placed(first, low), placed(last, high)))

    low, high = phrase(first), phrase(last)
    yield bounds(2.3, high, low)
    if first.text and last.text:
        for lower, upper, cost in ((1, 1, 1.1), (-1, -1, 1.1), (1, -1, 3.5), (-1, 1, 3.5)):
            yield bounds(cost, shifted(first, lower), shifted(last, upper))
        for name in map(Phrase, names):
            yield bounds(2.2, joined(name, "+", low, ""), joined(name, "+", high, ""))
            yield bounds(4, joined(low, "-", name, ""), joined(high, "-", name, ""))
    else:  # x[:n] for x[-n:], or for x[1:n+1]
        low, high = (Phrase(f"-{x.text}".replace("--", "") if x.text else "") for x in (high, low))
        yield bounds(2.5, low, high)
        if last.text:
            yield bounds(1.6, Phrase("1"), shifted(last, 1))


def together(statement: Part, scope: Scope) -> Iterator[Edit]:
    """The same slip several times in one statement, as in R(i, j) for R(i+1, j+1)."""
    own = list(statement.own())
    operations: dict[tuple[str, str], list[Part]] = defaultdict(list)
    for part in (part for part in own if part.kind is Kind.BINARY):
        operations[part.word, part.parts[1].text].append(part)
    for alike in operations.values():  # such as - mean(x), on both factors of a product
        if len(alike) > 1:
            yield Edit(1.8, tuple(splice(each.parts[0].end, each.end, "") for each in alike))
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
