"""Edits of a formula's build: its operators, functions, order and brackets."""

import re
from collections.abc import Iterator
from itertools import combinations, pairwise, permutations, product

from islab.grading.repair.code.idioms import SIZED, Idioms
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
    yield from _in_another_way(part, scope)
    if part.kind in (Kind.CALL, Kind.METHOD):
        yield from _of_arguments(part, scope)
    is_test = part.kind is Kind.BINARY and part.grip < Grip.SUM
    if part.kind in _VALUES and not is_test and part.parent and part.parent.kind != Kind.STATEMENT:
        yield from _with_more(part, scope)


def siblings(part: Part, idioms: Idioms) -> Iterator[Edit]:
    """For this word, and for all its like in the statement: a habit shows more than once."""
    word = part.head or part
    for group, cost in idioms.siblings.items():
        if word.text in (members := group.split()):
            like = [p.head for p in part.statement.own() if p.head and p.word == word.text]
            for new in members:
                yield Edit(cost, (splice(word.start, word.end, new),))
                if len(like) > 1 and word is like[0]:
                    yield Edit(cost + 0.8, tuple(splice(w.start, w.end, new) for w in like))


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


def forms_of(value: Phrase, at: Part, scope: Scope) -> Iterator[tuple[float, Phrase]]:
    """The array `value` turned, summed or cut in each way that could be missing `at` a place."""
    idioms, counters = scope.idioms, scope.counters_at(at)
    for template, cost in idioms.wrappers.items():
        yield cost, filled(template, value)
    if idioms.terminator and not re.fullmatch(r"[\w.]+", value.text):
        return  # MATLAB cannot index what an operation gives
    for template, cost in idioms.portions.items():
        for n in scope.wholes_at(at) if "{n}" in template else [""]:
            is_element = n in counters and template == idioms.subscript.format("{}", "{n}")
            yield cost - 1.2 * is_element, filled(template, value, n=n)


def _with_more(part: Part, scope: Scope) -> Iterator[Edit]:
    """An operation too few. It is likeliest around a whole value, or a variable."""
    old, is_value = phrase(part), part.parent is not None and part.parent.is_statement
    # A MATLAB loop over a column runs once, on all of it: a mend that teaches nothing.
    if scope.idioms.terminator and (part.is_first_of(Kind.INDEX) or _is_looped_over(part)):
        return
    extra = 0 if is_value else 0.1 if part.kind is Kind.NAME else 0.5
    extra += 3 * (part.word == "zeros")
    is_whole = scope.is_whole(part) or scope.wants_whole(part)
    for cost, form in forms_of(old, part, scope):
        yield put(cost + extra + 0.4 * is_whole + 3 * scope.is_scalar(part), part, form)
    extra += 2 * (is_whole or part.is_first_of(Kind.INDEX))
    yield put(1.4 + extra, part, Phrase("-" + old.held(Grip.PRODUCT), min(old.grip, Grip.SIGN)))
    for template, cost in scope.idioms.powers.items():
        yield put(cost + extra, part, filled(template, old))
    if not is_whole:
        is_term = is_value or part.kind in (Kind.CALL, Kind.METHOD) or part.grip is Grip.PRODUCT
        for cost, new in _with_an_operand(part, scope, is_value):
            yield put(cost + extra + 1.5 * (not is_term), part, new)


def _is_looped_over(part: Part) -> bool:
    return part.kind is Kind.RANGE and part.statement.kind is Kind.LOOP


def _with_an_operand(part: Part, scope: Scope, is_value: bool) -> Iterator[tuple[float, Phrase]]:
    """A divisor, a factor or a term that was left out."""
    idioms, old, gap, wholes = scope.idioms, phrase(part), gap_at(part), scope.wholes_at(part)
    for count in map(Phrase, [*wholes, "2", "4"]):
        yield 2.3 + 0.7 * count.text.isdigit(), joined(old, "/", count, gap)
        yield 4.2, joined(old, "*", count, gap)
        yield 4.6, joined(old, idioms.power, count, gap)
    for name in map(Phrase, scope.data_at(part)):
        yield 3.6, joined(old, "+", name, gap)
        yield 3.6, joined(old, "-", name, gap)
        yield 3.6, joined(name, "*", old, gap)
        yield 4.2, joined(name, idioms.product, old, gap)
        yield 4, joined(old, idioms.quotient, name, gap)
        yield 4.6, joined(name, "-", old, gap)
    if not is_value:
        return
    yield 3.5, joined(Phrase("1"), "-", old, gap)
    yield 4, joined(Phrase("1"), idioms.quotient, old, gap)
    counters = scope.counters_at(part)
    for n, k in permutations(wholes, 2):
        divisor = joined(Phrase(n), "-", Phrase(k), "")
        yield 3.4 if k in counters else 6, joined(old, "/", divisor, gap)
        for ramp in () if counters else idioms.ramps:
            divisor = joined(Phrase(n), "-", Phrase(ramp.format(k)))
            yield 4.8, joined(old, idioms.quotient, divisor, gap)
    for other in scope.phrases:
        if not scope.is_whole(other) and scope.is_known(other, part):
            yield from ((5.2, joined(old, sign, phrase(other), gap)) for sign in "+-")


def _in_another_way(part: Part, scope: Scope) -> Iterator[Edit]:
    """Another operation on the same operands."""
    if not part.parts:
        return
    idioms, first = scope.idioms, part.parts[0]
    if part.kind in (Kind.CALL, Kind.METHOD) and len(part.parts) == 1:
        for cost, form in forms_of(phrase(first), part, scope):
            yield put(min(cost, 3.5) + 0.8 + 2 * scope.is_whole(part), part, form)
        for template, cost in idioms.powers.items():
            yield put(cost + 0.5, part, filled(template, phrase(first)))
        if first.kind in (Kind.CALL, Kind.METHOD) and first.parts:  # f(g(x)) for g(f(x))
            inner = _around(part, first, first.parts[0].text)
            yield put(1.6, part, Phrase(_around(first, first.parts[0], inner)))
    if part.kind is not Kind.BINARY:
        return
    left, right = map(phrase, part.parts)
    if part.word in ("/", "./") and scope.is_whole(part.parts[1]) and not scope.counters_at(part):
        for n, ramp in product(scope.wholes_at(part), idioms.ramps):  # a divisor for each element
            divisor = joined(right, "-", Phrase(ramp.format(n)))
            yield put(2.8, part, joined(left, idioms.quotient, divisor))
    if not idioms.terminator and any(each.kind is Kind.LIST for each in part.parts):
        yield put(2, part, Phrase(f"np.r_[{left.text}, {right.text}]"))  # + joins only lists
        if part.word == "*" and first.parts:  # every row would be the same list
            yield put(2, part, Phrase(f"[{first.parts[0].text} for _ in range({right.text})]"))


def _around(outer: Part, inner: Part, text: str) -> str:
    return outer.source[outer.start : inner.start] + text + outer.source[inner.end : outer.end]


def _of_arguments(call: Part, scope: Scope) -> Iterator[Edit]:
    given = call.parts[call.kind is Kind.METHOD :]
    end, comma = (given[-1].end, ", ") if given else (call.end - 1, "")
    for names, options in scope.idioms.options.items():
        for option in options.split("|") if call.word in names.split() else ():
            text = option.format(given[0].text if given else "")
            yield Edit(1.3, (splice(end, end, comma + text),))
    for name in scope.known_at(call):
        yield Edit(4.5, (splice(end, end, comma + name),))
    if len(given) == 1 and call.word in ("zeros", "ones"):
        yield Edit(1.3, (splice(given[0].start, given[0].start, "1, "),))
    if len(given) > 1 and not scope.idioms.terminator:  # np.zeros(n, m) for np.zeros((n, m))
        cost = 1.2 if call.word in (*SIZED, "concatenate", "hstack", "array") else 4
        yield Edit(cost, (splice(given[0].start, given[0].start, "("), splice(end, end, ")")))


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
        grouped = {(each.start, each.end) for each in part.walk()}
        for first, last in combinations(row, 2):
            if (first.start, last.end) in grouped:
                continue
            yield Edit(
                1.6, (splice(first.start, first.start, "("), splice(last.end, last.end, ")"))
            )


def _operands(part: Part, operators: tuple[Kind, ...]) -> Iterator[Part]:
    for each in part.parts:
        yield from _operands(each, operators) if each.kind in operators else [each]
