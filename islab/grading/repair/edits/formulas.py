"""Edits of a formula's build: its operators, functions, order and brackets."""

from collections.abc import Iterator
from itertools import combinations, pairwise, permutations

from islab.grading.repair.code.idioms import Idioms
from islab.grading.repair.code.scope import Scope
from islab.grading.repair.code.tree import Grip, Kind, Part
from islab.grading.repair.edits.edit import (
    Edit,
    Phrase,
    filled,
    gap_at,
    joined,
    phrase,
    placed,
    put,
    splice,
)

_VALUES = {
    *(Kind.NAME, Kind.BINARY, Kind.UNARY, Kind.TRANSPOSE, Kind.CALL, Kind.METHOD),
    *(Kind.INDEX, Kind.RANGE, Kind.LIST, Kind.OTHER),
}


def formula_edits(part: Part, scope: Scope) -> Iterator[Edit]:
    yield from siblings(part, scope.idioms)
    yield from reordered(part, scope.idioms)
    if part.is_target:
        return
    yield from _with_less(part)
    yield from _regrouped(part)
    if part.word == "*" and part.parts[0].kind is Kind.LIST:  # every row would be the same list
        for item in part.parts[0].parts[:1]:
            yield put(
                2, part, Phrase(f"[{item.text} for _ in range({phrase(part.parts[1]).text})]")
            )
    if part.kind in (Kind.CALL, Kind.METHOD):
        yield from _of_arguments(part, scope)
    is_test = part.kind is Kind.BINARY and part.grip < Grip.SUM
    if part.kind in _VALUES and not is_test and part.parent and part.parent.kind != Kind.STATEMENT:
        yield from _with_more(part, scope)


def siblings(part: Part, idioms: Idioms) -> Iterator[Edit]:
    word = part.head or part
    for group, cost in idioms.siblings.items():
        if word.text in (members := group.split()):
            yield from (Edit(cost, (splice(word.start, word.end, each),)) for each in members)


def reordered(part: Part, idioms: Idioms) -> Iterator[Edit]:
    """Two operands, arguments, subscripts or items swapped, or one moved along a list."""
    items = [each for each in part.parts if each.kind is not Kind.KEYWORD]
    if part.kind in (Kind.INDEX, Kind.METHOD):
        items = items[1:]
    elif part.kind not in (Kind.BINARY, Kind.CALL, Kind.LIST) or part.word in ("+", ".*"):
        return

    def in_order(order: list[Part]) -> Edit:
        moved = [(old, new) for old, new in zip(items, order, strict=True) if old is not new]
        return Edit(0, tuple(placed(old, phrase(new)) for old, new in moved))

    for i, j in combinations(range(len(items)), 2):
        order = items[:]
        order[i], order[j] = items[j], items[i]
        cost = 0.85 if part.word == "-" else 2.4 if part.word == "*" else 1.3 + 0.2 * min(j - i, 5)
        swap = in_order(order)._replace(cost=cost)
        yield swap
        if part.word == "reshape":  # its sizes are swapped to make up for a transpose
            outer = part.parent if part.is_first_of(Kind.TRANSPOSE) else part
            suffix = idioms.transpose.format("") * (outer is part)
            yield Edit(1.8, (*swap.splices, splice(part.end, (outer or part).end, suffix)))
    for i, j in permutations(range(len(items)), 2):
        if abs(i - j) > 1:
            order = items[:i] + items[i + 1 :]
            order.insert(j, items[i])
            yield in_order(order)._replace(cost=3.2)
    if part.kind is Kind.LIST and idioms.terminator:  # MATLAB's [a, b] for [a; b]
        gaps = [(one.end, other.start) for one, other in pairwise(items)]
        for sign in ("; ", ", "):
            yield Edit(1.5, tuple(splice(*gap, sign) for gap in gaps))


def _with_less(part: Part) -> Iterator[Edit]:
    """An operation too many."""
    if part.kind is Kind.BINARY:
        for kept in part.parts:
            yield put(1.9 if kept is part.parts[0] else 2.3, part, phrase(kept))
    elif part.kind in (Kind.UNARY, Kind.TRANSPOSE):
        yield put(0.9, part, phrase(part.parts[0]))
    elif part.kind in (Kind.CALL, Kind.METHOD, Kind.INDEX) and part.parts:
        yield put(1.7, part, phrase(part.parts[0]))
        if part.word in ("min", "max"):
            yield put(2, part, phrase(part.parts[-1]))
    if part.kind in (Kind.CALL, Kind.METHOD, Kind.INDEX, Kind.LIST) and len(part.parts) > 1:
        first, *rest = part.parts
        if part.kind in (Kind.CALL, Kind.LIST):
            yield Edit(3, (splice(first.start, rest[0].start, ""),))
        for before, item in zip(part.parts, rest, strict=False):
            is_only = before is first and part.kind in (Kind.METHOD, Kind.INDEX)
            cost = 1.8 if item is rest[-1] else 3
            yield Edit(cost, (splice(item.start if is_only else before.end, item.end, ""),))


def _with_more(part: Part, scope: Scope) -> Iterator[Edit]:
    """An operation too few. It is likeliest around a whole value, or a variable."""
    idioms, old, gap = scope.idioms, phrase(part), gap_at(part)
    is_value = part.parent is not None and part.parent.is_statement
    if part.is_first_of(Kind.INDEX) and idioms.terminator:
        return  # MATLAB cannot index what an operation gives
    extra = 0 if is_value else 0.2 if part.kind is Kind.NAME else 0.5
    if scope.is_whole(part) or scope.wants_whole(part):
        extra += 0.6 if part.kind is Kind.RANGE or part.word == "arange" else 2.5
    yield put(1.4 + extra, part, Phrase("-" + old.held(Grip.PRODUCT), min(old.grip, Grip.SIGN)))
    for template, cost in idioms.wrappers.items():
        yield put(cost + extra, part, filled(template, old))
    if extra > 1:
        return
    wholes, counters = scope.wholes_at(part), scope.counters_at(part)
    if part.kind is Kind.NAME or not idioms.terminator:
        for template, cost in idioms.portions.items():
            for n in wholes if "{n}" in template else [""]:
                near = 1.2 * (n in counters and template == idioms.subscript.format("{}", "{n}"))
                yield put(cost + extra - near, part, filled(template, old, n=n))
    if not (is_value or part.kind in (Kind.CALL, Kind.METHOD) or part.grip is Grip.PRODUCT):
        extra += 1.5
    for count in map(Phrase, [*wholes, "2", "4"]):
        yield put(2.4 + extra, part, joined(old, "/", count, gap))
        yield put(4.2 + extra, part, joined(old, "*", count, gap))
        yield put(4.6 + extra, part, joined(old, idioms.power, count, gap))
    for name in map(Phrase, scope.data_at(part)):
        yield put(3.6 + extra, part, joined(old, "+", name, gap))
        yield put(3.6 + extra, part, joined(old, "-", name, gap))
        yield put(3.8 + extra, part, joined(name, idioms.product, old, gap))
        yield put(4 + extra, part, joined(old, idioms.quotient, name, gap))
        yield put(4.6 + extra, part, joined(name, "-", old, gap))
    if is_value:
        for n, k in permutations(wholes, 2):
            divisor = joined(Phrase(n), "-", Phrase(k), "")
            yield put(3.4 if k in counters else 6, part, joined(old, "/", divisor, gap))
        for other in scope.phrases:
            if not scope.is_whole(other) and scope.is_known(other, part):
                yield put(5.2, part, joined(old, "+", phrase(other), gap))
                yield put(5.2, part, joined(old, "-", phrase(other), gap))
        yield put(3.5, part, joined(Phrase("1"), "-", old, gap))
        yield put(4, part, joined(Phrase("1"), idioms.quotient, old, gap))


def _of_arguments(call: Part, scope: Scope) -> Iterator[Edit]:
    given = call.parts[call.kind is Kind.METHOD :]
    end, comma = (given[-1].end, ", ") if given else (call.end - 1, "")
    for names, options in scope.idioms.options.items():
        for option in options.split("|") if call.word in names.split() else ():
            yield Edit(1.3, (splice(end, end, comma + option),))
    for name in scope.known_at(call):
        yield Edit(4.5, (splice(end, end, comma + name),))
    if len(given) == 1 and call.word in ("zeros", "ones"):
        yield Edit(1.3, (splice(given[0].start, given[0].start, "1, "),))
    if len(given) > 1:  # np.zeros(n, m) for np.zeros((n, m))
        yield Edit(3, (splice(given[0].start, given[0].start, "("), splice(end, end, ")")))


def _regrouped(part: Part) -> Iterator[Edit]:
    """Brackets that are missing, too many, or closed in the wrong place."""
    if part.kind is Kind.BRACKETS:
        yield Edit(1.8, (splice(part.start, part.end, part.parts[0].text),))
    if part.kind in (Kind.BRACKETS, Kind.CALL, Kind.INDEX) and part.parts:
        closing, last, outer = part.text[-1], part.parts[-1], part.parent
        shut = splice(part.end - 1, part.end, "")
        while last.kind in (Kind.BINARY, Kind.RANGE, Kind.TRANSPOSE):  # sum(x.^2) to sum(x).^2
            kept = last.parts[-2 if len(last.parts) > 1 else 0]
            yield Edit(1.7, (splice(kept.end, kept.end, closing), shut))
            last = last.parts[-1]
        while outer and outer.kind in (Kind.BINARY, Kind.TRANSPOSE):  # and back
            if outer.end > part.end:
                yield Edit(1.2, (shut, splice(outer.end, outer.end, closing)))
            outer = outer.parent
    operators = (Kind.BINARY, Kind.UNARY, Kind.RANGE, Kind.TRANSPOSE)
    if part.kind in operators and not (part.parent and part.parent.kind in operators):
        row = list(_operands(part, operators))
        for first, last in combinations(row, 2):
            yield Edit(
                1.6, (splice(first.start, first.start, "("), splice(last.end, last.end, ")"))
            )


def _operands(part: Part, operators: tuple[Kind, ...]) -> Iterator[Part]:
    for each in part.parts:
        yield from _operands(each, operators) if each.kind in operators else [each]
