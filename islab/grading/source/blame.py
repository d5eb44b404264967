"""Telling a student's own error from one that may be Octave's fault."""

import re
from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from pathlib import PurePosixPath

from tree_sitter import Node

from islab.grading.source import statements as st
from islab.grading.source.strings import Strings
from islab.grading.source.trees import parse, walk
from islab.language import tr
from islab.octave.session import Failure
from islab.octave.stand_ins import DRAWING

Files = Mapping[PurePosixPath, bytes]

_EARLIER = "\nearlier: "  # after it, the harness tells of an error that was caught
_PLACE = re.compile(r"([^\n:]+\.m):(\d+): ")
_UNDEFINED = re.compile(
    r"'([\w.]+)' undefined|function '([\w.]+)' not found"
    r"|(?:to find function(?: for)?|function NAME:) @?(\w+)"
    r"|member '(\w+)' in package|no function and no method '(\w+)'"
)
_REFUSED = re.compile(
    r"Invalid call to (\w+)|(\w+): function called with too many"
    r"|(\w+): .*(?:not (?:yet )?(?:implemented|supported)|unrecognized|unsupported)"
)
# MATLAB has these errors too, on the same code.
_PLAIN = re.compile(r"out of bound|nonconformant|subscripts must|dimensions mismatch|reshape")
_OF_FIELDS = re.compile(r"cannot be indexed with \.|invalid use of|has no member")
_OF_OBJECTS = re.compile(r"\b(?:object|classdef|method|property|class)\b")


def attributed(failure: Failure, files: Files, own: PurePosixPath) -> Failure:
    """`failure`, of the kind "dialect" or "toolbox" where it may not be the student's fault.

    `files` are as the student wrote them, in UTF-8, and `own` is the one that was called.
    """
    last, _, earlier = failure.message.partition(_EARLIER)
    if failure.kind not in ("error", "syntax", "toolbox"):
        return Failure(failure.kind, last)
    judged = _judged(Failure(failure.kind, last), files, own)
    if earlier and judged.kind == "error":
        cause = _judged(Failure("error", earlier), files, own)
        if cause.kind != "error":
            return cause
        if "undefined" in last and earlier != last:
            told = tr("Before that, this error was passed over: {error}", error=earlier)
            return Failure("error", f"{judged.message}\n{told}")
    return judged


def _judged(failure: Failure, files: Files, own: PurePosixPath) -> Failure:
    message = failure.message
    if "parse error" in message:
        return _unparsed(failure, files, own)
    place = _PLACE.match(message)
    prefix, said = (place[0], message[place.end() :]) if place else ("", message)
    root = parse(files[_named(place[1] if place else "", files, own)] + b"\n")
    line = _statement_at(root, int(place[2]) - 1) if place else []

    if undefined := _UNDEFINED.search(said):
        name = undefined[undefined.lastindex or 0]
        if _is_variable(name.encode(), line, root, known=failure.kind == "toolbox"):
            return Failure("error", prefix + said.split("\n")[0])
        lacks = tr("Neither Octave nor the files handed in define {name}.", name=name)
        return Failure("toolbox", prefix + lacks)
    if failure.kind == "error" and (name := _suspect(said, line, files, root)):
        said = said.split("  Correct usage")[0].replace("print_usage: ", "")
        doubt = tr("Octave may differ from MATLAB in {name}: {error}", name=name, error=said)
        return Failure("dialect", prefix + doubt)
    return failure


def _named(name: str, files: Files, own: PurePosixPath) -> PurePosixPath:
    """The file of this name, by preference beside `own`."""
    paths = [path for path in files if path.name.lower() == name.lower()]
    return min(paths, key=lambda path: (path != own, path.parent != own.parent), default=own)


def _unparsed(failure: Failure, files: Files, own: PurePosixPath) -> Failure:
    """It is the student's syntax error only if MATLAB's grammar refuses the file too."""
    where = re.search(r"near line (\d+) of file .*?([^/\\\n]+\.m)", failure.message)
    path = _named(where[2] if where else "", files, own)
    root = parse(files[path] + b"\n")
    bodies = map(st.body, [root, *st.nested(root)])
    if root.has_error or st.is_octave(root) or any(map(st.run_together, bodies)):
        return failure
    if not where or re.search("inconsistent function endings|nested functions", failure.message):
        return failure
    code = files[path].decode().split("\n")[int(where[1]) - 1 :][:1]
    doubt = tr("Octave cannot read this, though MATLAB may: {code}", code="".join(code).strip())
    return Failure("dialect", f"{path.name}:{where[1]}: {doubt}")


def _statement_at(root: Node, row: int) -> list[Node]:
    """The nodes of the simple statements and conditions that touch this row."""
    found: list[Node] = []
    for node in root.children:
        if node.start_point.row <= row <= node.end_point.row:
            whole = node.type in ("assignment", "function_call", "field_expression")
            found += walk(node) if whole else [node, *_statement_at(node, row)]
    return found


def _is_variable(name: bytes, line: list[Node], root: Node, *, known: bool) -> bool:
    """Whether an undefined name was meant as a variable. `known` says that MATLAB has it."""
    uses = [node for node in line if st.text(node) == name and node.is_named]
    if not uses:  # an output that was not set, or a name that eval or a library came to
        return any(name in st.variables(each) for each in [root, *st.nested(root)]) or not line
    use, function = uses[0], st.scope(uses[0])
    if name in st.variables(function):
        return True
    around = use.parent or use
    called = use.type in ("command", "command_name", "string_content")
    if known or called or around.type == "handle_operator":
        return False
    if around.type not in ("function_call", "field_expression") or around.children[0] != use:
        return True
    given = st.parts(st.child(around, "arguments"))
    if st.child(around, "{") or any(re.search(rb"^:$|^[^(]*\bend\b", st.text(x)) for x in given):
        return True
    if around.type == "field_expression" and b"(" not in st.text(around):
        return True
    above = st.text(function)[
        : max(0, use.start_byte - use.start_point.column - function.start_byte)
    ]
    earlier = st.variables(function).intersection(re.findall(rb"\w+", above))
    return any(_misspells(name, variable) for variable in earlier)


def _misspells(name: bytes, variable: bytes) -> bool:
    """
    >>> _misspells(b"thetaAR", b"theta_AR"), _misspells(b"ysat", b"ysta"), _misspells(b"ar", b"a")
    (True, True, False)
    """
    a, b = (word.lower().replace(b"_", b"") for word in (name, variable))
    swapped = len(a) > 3 and sorted(a) == sorted(b)
    return a == b or swapped or (len(a) > 3 and SequenceMatcher(None, a, b).ratio() > 0.85)


def _sources(line: list[Node]) -> Iterator[str]:
    """For each `a.b` on the line: `a`, and the functions from which that variable has its value."""
    for node in line:
        if node.type == "field_expression":
            name = st.text(node.children[0]).split(b"(")[0]
            yield name.decode()
            for statement in st.flattened(st.body(st.scope(node))):
                if name in statement.replaces and statement.head:
                    yield statement.head.decode()


def _suspect(said: str, line: list[Node], files: Files, root: Node) -> str | None:
    """The name of what Octave may do otherwise than MATLAB, on the line that failed."""
    calls = {st.text(n.children[0]).decode(): n for n in line if n.type == "function_call"}
    # The harness puts a library function's name before what went wrong inside it.
    inside = re.split(r"[:.]", said)[0]
    raising = calls.keys() & {"error", "throw", "throwAsCaller", "assert", "MException"}
    if any(said.split(" ")[0].encode() in st.text(calls[name]) for name in raising):
        return None  # in the student's own words
    theirs = raising | {path.stem for path in files}
    theirs |= {
        st.text(node.child_by_field_name("name")).decode()
        for node in walk(root)
        if node.type == "function_definition"
    }
    refused = _REFUSED.search(said)
    if refused and (name := refused[refused.lastindex or 0]) not in theirs:
        return name
    theirs |= {name.decode() for node in line[:1] for name in st.variables(st.scope(node))}
    with_option = [
        name
        for name, call in calls.items()
        if name not in theirs and any(node.type == "string" for node in walk(call))
    ]
    if inside in with_option:
        return inside
    if with_option and not _PLAIN.search(said):  # a built-in function may not give its name
        return with_option[-1]
    if inside in ("inputParser", "parse", "table", "dictionary") or _OF_OBJECTS.search(said):
        return inside if inside.isidentifier() else "classdef"
    if st.child(root, "class_definition") and any(n.type == "dimensions" for n in walk(root)):
        return "classdef"  # MATLAB turns what a property is given to the size that is declared
    if "key type does not match" in said:  # an element of a string array is a cell here
        return "containers.Map"
    if _OF_FIELDS.search(said):  # a class's static method, or a part that our stand-in lacks
        for name in _sources(line):
            if name not in theirs and name not in ("struct", "load", "zeros", "ones"):
                return name
    if nodes := [node for node in line if node.type in ("string", "identifier")]:
        strings = Strings(st.scope(nodes[0]))
        if any(map(strings.holds, nodes)) and re.search("cell|char|string|nonconformant", said):
            return "string"
        used = set(map(st.text, nodes))
        for statement in st.flattened(st.body(st.scope(nodes[0]))):
            if statement.head.decode() in DRAWING.split() and statement.replaces & used:
                is_property = any(node.type == "field_expression" for node in line)
                return statement.head.decode() if is_property else None  # only a stand-in
    return None
