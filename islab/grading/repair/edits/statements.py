"""Edits of whole statements: one too many, one too few, or one in the wrong place."""

import re
from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

from islab.grading.repair.code.scope import Scope
from islab.grading.repair.code.tree import Kind, Part
from islab.grading.repair.edits.counting import shifted
from islab.grading.repair.edits.edit import Edit, Phrase, joined, phrase, put, splice
from islab.grading.repair.edits.formulas import forms_of
from islab.grading.source.trees import Splice

_REST_OF_LINE = re.compile(r"[ \t]*(?:[%#].*)?(?=\n|\Z)")
_MIRRORS = {"<": ">", ">": "<", "<=": ">=", ">=": "<="}


def statement_edits(statement: Part, scope: Scope) -> Iterator[Edit]:
    is_alone = statement.parent is not None and len(statement.parent.parts) == 1
    yield Edit(1.6 + is_alone, (_removed(statement, scope),))
    yield from _moved(statement, scope)
    if statement.kind is Kind.ASSIGN:
        yield from _of_assignment(statement, scope)
    elif statement.kind is Kind.STATEMENT and statement.parts:  # a result that is not kept
        for first in statement.parts[0].parts[:1]:
            start = statement.start
            yield Edit(1.5, (splice(start, start, f"{first.text} = "),))
    elif statement.kind is Kind.IF:
        yield from _mirrored(statement.parts[0], scope)


def _moved(statement: Part, scope: Scope) -> Iterator[Edit]:
    """Past its neighbours, and into or out of the loops and branches beside and around it."""
    block = statement.parent
    if not block or statement.kind is Kind.FUNCTION:
        return
    owner, n = block.parent, block.parts.index(statement)
    places: list[tuple[float, Part, Part | None]] = []  # in which block, and after what
    for m, other in enumerate(block.parts):
        far = 0.5 * min(abs(m - n) - 1, 3)
        if m != n:
            places.append((2.4 + far, block, other if m > n else _previous(other)))
            for inner in other.blocks:
                last = inner.parts[-1] if inner.parts else None
                places.append((1.9 + far + (m < n), inner, None))
                places.append((1.9 + far + (m > n), inner, last))
                for deeper in (each for part in inner.parts for each in part.blocks):
                    places.append((3.2 + far, deeper, None if m > n else _last(deeper)))
    if owner and owner.kind is not Kind.FUNCTION and owner.parent:
        places.append((1.9 + (n > 0), owner.parent, _previous(owner)))
        places.append((1.9 + (n < len(block.parts) - 1), owner.parent, owner))
    for cost, target, after in places:
        yield Edit(cost, (_removed(statement, scope), _added(_lines(statement), target, after)))


def _of_assignment(statement: Part, scope: Scope) -> Iterator[Edit]:
    (target, value), idioms = statement.parts, scope.idioms
    if target.kind is Kind.LIST:
        for item in target.parts:  # an output too few in the call, before this one
            yield Edit(1.8, (splice(item.start, item.start, f"{idioms.ignored}, "),))
        last = target.parts[-1] if target.parts else target
        yield Edit(2.5, (splice(last.end, last.end, f", {idioms.ignored}"),))
        yield from (put(2.5, target, phrase(item)) for item in target.parts)
        return
    if value.kind is Kind.METHOD:  # x = x.append(1)
        yield Edit(1, (splice(target.start, value.start, ""),))
    if value.kind is Kind.CALL:
        pairs = [f"{idioms.ignored}, {target.text}", f"{target.text}, {idioms.ignored}"]
        yield from (put(2, target, Phrase(f"[{x}]" if idioms.terminator else x)) for x in pairs)
    if counters := scope.counters_at(statement):  # it overwrites what it should gather
        for sign, cost in (("+", 1.4), ("-", 2), ("*", 2)):
            yield put(cost, value, joined(phrase(target), sign, phrase(value)))
        for counter in counters if target.kind is Kind.NAME else ():
            for where in (counter, f"{counter}+1", f"{counter}-1"):
                yield put(2.4, target, Phrase(idioms.subscript.format(target.text, where)))
        if target.kind is Kind.INDEX and len(target.parts) == 2:  # x(k) = x(k-1) + ...
            earlier = idioms.subscript.format(
                target.parts[0].text, shifted(target.parts[1], -1).text
            )
            yield from (put(2.4, value, joined(Phrase(earlier), x, phrase(value))) for x in "+*")
        if idioms.terminator:
            yield put(2.8, value, Phrase(f"[{target.text}, {value.text}]"))
            yield put(2.8, value, Phrase(f"[{target.text}; {value.text}]"))
    if target.kind is Kind.INDEX:
        yield put(3, target, phrase(target.parts[0]))


def _mirrored(test: Part, scope: Scope) -> Iterator[Edit]:
    """A search for the least that should be for the greatest, or the reverse.

    Its test and its starting value are both wrong, and mending one alone shows no progress.
    """
    if not (test.head and test.word in _MIRRORS):
        return
    turned = splice(test.head.start, test.head.end, _MIRRORS[test.word])
    compared = {each.text for each in test.parts}
    for each in scope.statements:
        if each.kind is Kind.ASSIGN and each.end < test.start and each.parts[0].text in compared:
            value = each.parts[1]
            if re.fullmatch(r"[-+\d.e]+|.*\b(inf|realmax)\b.*", value.text, re.IGNORECASE):
                for start in scope.idioms.infinities:
                    yield Edit(2.6, (splice(value.start, value.end, start), turned), apart=True)


class _Missing(NamedTuple):
    cost: float
    name: str
    value: str
    after: Part | None  # None: at the block's start


def missing_statements(block: Part, scope: Scope) -> Iterator[tuple[Edit, str]]:
    """An assignment that was left out, with the variable that it sets."""
    for source in (_fresh_starts, _other_forms, _computed_elsewhere, _plain_values):
        for cost, name, value, after in source(block, scope):
            line = f"{name} = {value}{scope.idioms.terminator}"
            yield Edit(cost, (_added([line], block, after),)), name
    is_function = block.parent is not None and block.parent.kind is Kind.FUNCTION
    if is_function and not scope.idioms.terminator and block.parts[-1].kind is not Kind.RETURN:
        for name in scope.variables:
            yield Edit(1, (_added([f"return {name}"], block, block.parts[-1]),)), name


def _fresh_starts(block: Part, scope: Scope) -> Iterator[_Missing]:
    """A sum that is not begun afresh."""
    for statement in block.parts:
        starts = {"0": 1.6, "[]": 1.8, "1": 2.8}
        starts |= {scope.idioms.zeros.format(n): 2.8 for n in scope.wholes_at(statement)}
        for name in _gathered(statement):
            yield from (_Missing(c, name, x, _previous(statement)) for x, c in starts.items())


def _other_forms(block: Part, scope: Scope) -> Iterator[_Missing]:
    """Of what no formula gives, so that no formula can be mended: an input, or a loop's result."""
    owner = block.parent
    given = (
        [name.text for name in owner.parts[0].parts]
        if owner and owner.kind is Kind.FUNCTION
        else []
    )
    places: list[tuple[str, Part | None]] = []
    for n, statement in enumerate(block.parts):
        places += [(name, statement) for name in _gathered(statement)]
        if statement.kind is Kind.ASSIGN and statement.parts[0].kind is Kind.LIST:
            places += [(name, statement) for name in _set_by(statement)]
        if n < 4:
            places += [(name, _previous(statement)) for name in given]
    for name, after in places:
        at = after or block.parts[0]
        if name not in scope.wholes_at(at):
            forms = [(2.2, Phrase(f"{name} / {n}")) for n in scope.wholes_at(at)]
            forms += [] if name in scope.scalars else forms_of(Phrase(name), at, scope)
            extra = 0.8 * (name not in given)
            yield from (_Missing(cost + extra, name, form.text, after) for cost, form in forms)


def _computed_elsewhere(block: Part, scope: Scope) -> Iterator[_Missing]:
    """What another place computes and this one does not, such as a value left over from a loop."""
    in_branch = block.parent is not None and block.parent.kind is Kind.IF
    for other in scope.statements:
        if other.kind is Kind.ASSIGN and other.parent is not block and other.end < block.end:
            name, value = (part.text for part in other.parts)
            yield _Missing(2.4 if in_branch else 4, name, value, None)
            if other.parent and other.parent.parent and other.parent.parent.parent is block:
                following = [each for each in block.parts if each.end >= other.end]
                yield from (_Missing(3, name, value, each) for each in following)


def _plain_values(block: Part, scope: Scope) -> Iterator[_Missing]:
    """What a branch or a loop forgets to set, and what nothing sets."""
    owner, last = block.parent, _last(block)
    assert owner
    last = _previous(last) if last and last.kind is Kind.RETURN else last
    here = last or block
    known = [*scope.known_at(here), *_set_by(here)]
    compared = {each.text for each in owner.own()} if owner.kind is Kind.IF else set()
    # What one branch sets, the other should often set too.
    beside = {
        n for each in owner.blocks if each is not block for s in each.parts for n in _set_by(s)
    }
    beside |= {output.text for output in scope.function.parts[1].parts} if compared else set()
    for name in dict.fromkeys(each.text for each in scope.names if each.text != "end"):
        unset = name not in scope.variables
        if owner.kind is Kind.FUNCTION and not unset:
            continue
        cost = 1.4 if unset else 1.8 if name in beside else 3 if compared else 4.4
        values = {"0": cost, f"{name} + 1": cost + 1.2}
        values |= {scope.idioms.zeros.format(n): cost + 1 for n in scope.wholes_at(here)}
        values |= dict.fromkeys(known, cost + 1.2)
        if name in compared:  # the best so far, as in `if error < least`
            yield from (_Missing(1.5, name, x, None) for x in known if x in compared)
        if unset and owner.kind is Kind.FUNCTION:
            values |= {f"{a} - {b}": 4 for a, b in permutations(known, 2)}
        yield from (_Missing(c, name, value, last) for value, c in values.items())


def _gathered(statement: Part) -> dict[str, None]:
    """The variables that a loop builds up from their own earlier values."""
    found: dict[str, None] = {}
    for each in statement.walk() if statement.kind is Kind.LOOP else ():
        if each.kind is Kind.METHOD and each.word in ("append", "extend"):
            found[each.parts[0].text] = None
        elif each.kind is Kind.ASSIGN:
            target, value = each.parts
            name = target.parts[0] if target.kind is Kind.INDEX else target
            again = each.word != "=" or any(part.text == name.text for part in value.walk())
            found |= {name.text: None} if again or name is not target else {}
    return found


def _set_by(statement: Part) -> Iterator[str]:
    return (part.text for part in statement.own() if part.kind is Kind.NAME and part.is_target)


def _previous(statement: Part) -> Part | None:
    body = statement.parent.parts if statement.parent else [statement]
    return body[body.index(statement) - 1] if body[0] is not statement else None


def _last(block: Part) -> Part | None:
    return block.parts[-1] if block.parts else None


def _indent(part: Part) -> str:
    line = part.source[part.source.rfind("\n", 0, part.start) + 1 : part.start]
    return line[: len(line) - len(line.lstrip())]


def _lines(statement: Part) -> list[str]:
    return [line.removeprefix(_indent(statement)) for line in statement.text.split("\n")]


def _removed(statement: Part, scope: Scope) -> Splice:
    source, start, end = statement.source, statement.start, statement.end
    if statement.parent and len(statement.parent.parts) == 1 and scope.idioms.nothing:
        return splice(start, end, scope.idioms.nothing)
    before = source[:start].rstrip(" \t")
    if before.endswith("\n") and (rest := _REST_OF_LINE.match(source, end)):
        return splice(len(before) - 1, rest.end(), "")  # the whole line
    following = re.compile(r"[ \t;]*").match(source, end)
    return splice(start, following.end() if following else end, "")


def _added(lines: list[str], block: Part, after: Part | None) -> Splice:
    """`lines` put into `block`: after one of its statements, or else at its start."""
    position = after.end if after else block.start
    if not (rest := _REST_OF_LINE.match(block.source, position)):  # MATLAB's `a; b; c;`
        return splice(position, position, " " + "\n".join(lines))
    indent = _indent(block.parts[0]) if block.parts else _indent(block) + "    "
    return splice(rest.end(), rest.end(), "".join(f"\n{indent}{line}" for line in lines))
