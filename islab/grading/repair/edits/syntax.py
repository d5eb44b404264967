"""Edits of a file that does not parse. There is no tree, so they are edits of its signs."""

import re
from collections.abc import Iterator

from islab.grading.repair.code.idioms import Idioms
from islab.grading.repair.edits.edit import Edit, splice

_TOKEN = re.compile(r"\w+(?:\.\d+)?|[<>=~!]=|=[<>]|\*\*|&&|\|\||else if|\S")
_CONFUSED = {
    "=": ["=="],
    "==": ["="],
    "!=": ["~="],
    "~=": ["!="],
    "=<": ["<="],
    "=>": [">="],
    "**": [".^"],
    "&&": ["and"],
    "||": ["or"],
    "and": ["&&"],
    "or": ["||"],
    "elif": ["elseif"],
    "elseif": ["elif"],
    "in": ["="],
    ")": ["]", ""],
    "]": [")", ""],
    "(": ["[", ""],
    "[": ["(", ""],
    ":": [""],
    ",": [""],
    "end": [""],
}
_MOST_LINES = 300


def syntax_edits(source: str, idioms: Idioms) -> Iterator[Edit]:
    """Those after which the file parses."""
    if source.count("\n") > _MOST_LINES:
        return
    for edit in _attempts(source, idioms):
        text, done = "", 0
        for start, end, new in edit.splices:
            text, done = text + source[done:start] + new.decode("latin-1"), end
        if idioms.functions((text + source[done:]).encode("latin-1")) is not None:
            yield edit


def _attempts(source: str, idioms: Idioms) -> Iterator[Edit]:
    for line in re.finditer(r"(?m)^([ \t]*)([^%#\s].*)", source):
        code_end = line.start(2) + len(line[2].split(idioms.comment)[0])
        tokens = list(_TOKEN.finditer(source, line.start(2), code_end))
        code = "".join(token[0] for token in tokens)
        unpaired = any(code.count(a) != code.count(b) for a, b in ("()", "[]"))
        for token, following in zip(tokens, [*tokens[1:], None], strict=True):
            if token[0] not in "()[]" or unpaired:
                for new in _CONFUSED.get(token[0], ()):
                    yield Edit(1, (splice(*token.span(), new),))
            if unpaired:
                cost = (
                    1 if following and following[0] != ";" else 0.5
                )  # most are left open at the end
                yield from (Edit(cost, (splice(token.end(), token.end(), x),)) for x in ")]")
                yield from (Edit(1, (splice(token.start(), token.start(), x),)) for x in "([")
            if following and re.fullmatch(r"[\w)] ?[\w(]", token[0][-1] + following[0][0]):
                yield from (Edit(2, (splice(token.end(), token.end(), x),)) for x in "*,")
        for run in re.finditer(r"\b(\d+)[a-df-zA-DF-Z]|\belse if\b", line[0]):  # 2x, else if
            start, end = (line.start() + n for n in run.span())
            for new in [f"{run[1]}*{run[0][-1]}"] if run[1] else ["elseif", "elif"]:
                yield Edit(1, (splice(start, end, new),))
        if idioms.terminator:
            yield from _of_matlab(line, source)
        else:
            yield from _of_python(line, tokens[-1].end())


def _of_matlab(line: re.Match[str], source: str) -> Iterator[Edit]:
    yield Edit(1, (splice(*line.span(), re.sub(r"(?<=\w)\[([^][]*)\]", r"(\1)", line[0])),))
    following = re.compile(r"\n([ \t]*)\S").search(source, line.end())
    indent = following[1] if following else ""
    cost = 1 if len(indent) < len(line[1]) else 3
    yield Edit(cost, (splice(line.end(), line.end(), f"\n{indent}end"),))


def _of_python(line: re.Match[str], last: int) -> Iterator[Edit]:
    yield Edit(1, (splice(last, last, ":"),))
    for width in range(0, 21, 4):
        yield Edit(1.5, (splice(*line.span(1), " " * width),))
