"""A student's MATLAB file made fit for Octave. Every line keeps its number.

The functions named islab_* that the translation calls are in islab/octave/supplied.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from tree_sitter import Node

from islab.grading.source import statements as st
from islab.grading.source.declarations import declaration_splices, in_place_of, property_splices
from islab.grading.source.inert import Relevance, relevance
from islab.grading.source.statements import Names, Statement
from islab.grading.source.strings import Strings
from islab.grading.source.trees import Splice, parse, spliced

# The functions that take more in MATLAB, and the place of the argument that is their dimension.
_REDUCTIONS = {
    **dict.fromkeys(b"sum prod mean median mode any all rms bounds range".split(), 1),
    **dict.fromkeys(b"cumsum cumprod cummax cummin".split(), 1),
    **dict.fromkeys(b"min max std var".split(), 2),
}
# Those whose later arguments mean something else in Octave, and how many mean the same.
_EXTENDED = {
    **dict.fromkeys(b"round cov qr svd resize ifft sortrows".split(), 1),
    **dict.fromkeys(b"unique isstring validateattributes iddata".split(), 0),
    b"sort": 2,
}

_SETTING = (b"eval", b"run", b"load")  # variables that the file does not name

_CALL = re.compile(rb"\b(%s)[ \t]*\(" % b"|".join([*_REDUCTIONS, *_EXTENDED]))
_NAME_VALUE = re.compile(rb"(?:[(,]|\.\.\..*\n)\s*([A-Za-z]\w*)\s*=(?!=)")
_ARGUMENTS = re.compile(rb"(arguments)\b")
_PROPERTIES = re.compile(rb"(properties)\b")
_TABLE = re.compile(rb"\b(table)[ \t]*\(")
_CATCH = re.compile(rb"(catch)\b")
_INPUT = re.compile(rb"(input)[ \t]*\(")
_EMPTY = re.compile(rb"\b(double|single|logical|u?int\d+|char|string|cell|struct|table)\.empty\b")
_SECOND_SIGN = re.compile(rb"(?:(?<=-)(?=-)|(?<=\+)(?=\+))(.)")
_RESERVED = re.compile(rb"(?<![\w.])(do|until)\b")
_SEPARATOR = re.compile(rb"[ \t]*[;,]|")
_STRINGS = re.compile(rb'"|string|compose', re.IGNORECASE)


def for_octave(source: str) -> str:
    """`source` translated, and with nothing left to fail that cannot affect an output.

    >>> print(for_octave("function s = f(x)\\ns = sum(x, 'all'); disp(table(s));"))
    function s = f(x)
    s = islab_call('sum', x, 'all'); ;
    """
    return _fitted(source, prune=True)


def translated(source: str) -> str:
    """`source` in the language that Octave knows, with every statement still in it.

    >>> translated('title("Degree " + p, FontSize=9)')
    'title(islab_plus("Degree " , p), \\'FontSize\\',9)'
    """
    return _fitted(source, prune=False)


def _fitted(source: str, *, prune: bool) -> str:
    code = source.encode() + b"\n"  # the grammar wants the last line ended
    root = parse(code)
    try:
        found = relevance(root) if prune else Relevance()
        edits = [
            *(Splice(s.node.start_byte, s.node.start_byte, b"try, ") for s in found.doubtful),
            *_translation(root, code),
            *_pauses(root, code, found),
            *_endings(code, found),
        ]
    except RecursionError:  # nested deeper than any real program
        return source
    # No edit is made in what is dropped, or inside what another edit replaces.
    dropped = [_extent(statement.node, code) for statement in found.inert]
    covered = dropped + [(e.start + 1, e.end - 1) for e in edits if e.end - e.start > 1]
    edits = [e for e in edits if not any(a <= e.start and e.end <= b for a, b in covered)]
    return spliced(code, edits + [in_place_of(*span, code) for span in dropped])[:-1].decode()


def _extent(statement: Node, code: bytes) -> tuple[int, int]:
    """A script's statement goes with its separator, since Octave lets no script begin with one."""
    start, end = statement.byte_range
    if statement.parent and not statement.parent.parent:
        separator = _SEPARATOR.match(code, end)
        end = separator.end() if separator else end
    return start, end


def _endings(code: bytes, found: Relevance) -> Iterator[Splice]:
    """Close the guard around each doubtful statement, and keep the needed ones from printing."""
    for statement in found.needed:
        end = statement.node.end_byte
        if statement.kind == "assignment" and code[end : end + 1] != b";":
            yield Splice(end, end, b";")
    for statement in found.doubtful:
        # A failure is remembered if it can leave a variable unset, as that of a script can.
        plain = statement.node.type == "function_call" and statement.head not in _SETTING
        end = statement.node.end_byte
        yield Splice(end, end, b"; end" if plain else b"; catch, islab_caught(); end")


def _pauses(root: Node, code: bytes, found: Relevance) -> Iterator[Splice]:
    """Press Enter at a question whose answer only chooses a branch, such as "Go on? [y/n]"."""
    for name in st.tokens(root, code, _INPUT):
        function = st.scope(name)
        needed = [s for s in found.needed if s.node.start_byte < function.end_byte]
        around = [s for s in needed if s.node.start_byte <= name.start_byte < s.node.end_byte]
        if around and not _is_own(name, root):
            asking = around[-1]
            if _only_chooses(asking, needed[needed.index(asking) + 1 :], st.outputs(function)):
                yield Splice(*name.byte_range, b"islab_enter")


def _only_chooses(asking: Statement, later: list[Statement], outputs: Names) -> bool:
    answer = asking.writes
    for statement in later:
        if statement.reads & answer and statement.kind not in ("if", "switch"):
            return False
        answer -= statement.replaces
    # A loop that asks until it likes the answer would never end.
    return asking.kind != "while" and not answer & outputs


def _translation(root: Node, code: bytes) -> Iterator[Splice]:
    if _STRINGS.search(code):
        # Where the tree is broken, quotes may have been paired wrongly.
        octave = st.is_octave(root) or (root.has_error and b'\\"' in code)
        for function in [root, *st.nested(root)]:
            if _STRINGS.search(st.text(function)):
                yield from Strings(function, octave=octave).splices()
    blocks = [word.parent for word in st.tokens(root, code, _ARGUMENTS)]
    declaring = [b.parent for b in blocks if b and b.type == "arguments_statement"]
    for owner in dict.fromkeys(declaring):
        if owner and not any(b and b.parent == owner and b.has_error for b in blocks):
            yield from declaration_splices(owner, code)
    for word in st.tokens(root, code, _PROPERTIES):
        yield from property_splices(word.parent or word, code)
    yield from _spellings(root, code)
    for name in st.tokens(root, code, _NAME_VALUE):
        sign = name.next_sibling
        if sign and sign.type == "=" and name.parent and name.parent.type == "arguments":
            yield Splice(*name.byte_range, b"'%s'" % st.text(name))
            yield Splice(*sign.byte_range, b",")
    for name in st.tokens(root, code, _CALL):
        if (call := name.parent) and _differs(call) and not _is_own(name, root):
            yield Splice(*name.byte_range, b"islab_call")
            if bracket := st.child(call, "("):
                yield Splice(*bracket.byte_range, b"('%s', " % st.text(name))
    for name in st.tokens(root, code, _TABLE):
        yield from _column_names(name, root)
    for word in st.tokens(root, code, _CATCH):
        # The student's own `catch` must not hide that Octave lacks something.
        if (clause := word.parent) and clause.type == "catch_clause" and not clause.has_error:
            end = (st.child(clause, "identifier") or word).end_byte
            swallows = not any(
                s.kind == "assignment" and s.reads & st.variables(st.scope(clause))
                for s in st.flattened(st.body(clause))
            )
            yield Splice(end, end, b", islab_caught(%s);" % (b"true" if swallows else b""))


def _spellings(root: Node, code: bytes) -> Iterator[Splice]:
    """What Octave would read as something else: `a--b`, a variable named `do`, `double.empty`."""
    for sign in st.tokens(root, code, _SECOND_SIGN):
        unary = sign.parent and sign.parent.type == "unary_operator"
        if unary and not root.has_error and not st.is_octave(root):
            yield Splice(sign.start_byte, sign.start_byte, b" ")
    for name in st.tokens(root, code, _RESERVED):
        if name.type == "identifier" and _is_own(name, root):
            yield Splice(*name.byte_range, st.text(name) + b"_")
    for name in st.tokens(root, code, _EMPTY):
        whole, listed = name.parent or name, st.text(name) in (b"string", b"cell")
        if given := st.child(whole.children[-1], "arguments"):
            yield Splice(whole.start_byte, given.start_byte, b"cell(" if listed else b"zeros(")
        else:
            yield Splice(*whole.byte_range, b"{}" if listed else b"[]")


def _column_names(name: Node, root: Node) -> Iterator[Splice]:
    """A table's columns are named after the variables, which Octave's classes cannot see."""
    given = st.child(name.parent, "arguments")
    if not given or given.has_error or b"VariableNames" in st.text(given) or _is_own(name, root):
        return
    columns = takewhile(lambda node: node.type != "string", st.parts(given))
    labels = [
        st.text(node) if node.type == "identifier" else b"Var%d" % n
        for n, node in enumerate(columns, 1)
    ]
    if labels:
        listed = b", ".join(b"'%s'" % label for label in labels)
        yield Splice(given.end_byte, given.end_byte, b", 'VariableNames', {%s}" % listed)


def _differs(call: Node) -> bool:
    """Whether this call is in a form that Octave refuses, or takes in another sense."""
    if call.type != "function_call" or call.has_error:
        return False
    if call.prev_sibling and call.prev_sibling.type == ".":
        return False
    name, given = st.text(call.children[0]), st.parts(st.child(call, "arguments"))
    if name in _EXTENDED:
        return len(given) > _EXTENDED[name]
    # A variable, too, may hold 'omitnan' or several dimensions.
    place = _REDUCTIONS[name]
    return any(node.type == "string" for node in given[1:]) or any(
        node.type != "number" for node in given[place:]
    )


def _is_own(name: Node, root: Node) -> bool:
    """Whether the file has a variable or a function of this name."""
    functions = [st.text(each.child_by_field_name("name")) for each in st.nested(root)]
    return st.text(name) in st.variables(st.scope(name)).union(functions)
