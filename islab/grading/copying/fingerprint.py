"""The traits of a student's routine that renaming, reformatting and reordering leave alone.

A statement's shape is its tree with every variable made anonymous. The traits are the shapes of
statements and of their larger parts, and, for each use of a variable, the shape in which it is
used together with the shape that first assigns it. No trait depends on a name or a line's place.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import PurePosixPath
from typing import NamedTuple

from islab.grading.collect.files import CODE
from islab.grading.collect.solutions import Files
from islab.grading.copying.outline import SCRIPT, Clause, Function, Term, outline
from islab.grading.feedback.results import RepairResult

Trait = tuple[str, int]  # the second counts repetitions

_MOST_BYTES = 200_000  # of one file
_LEAST_PART = 3  # leaves; everybody writes the smaller parts, such as n - 1
_COMMUTING = {"+", ".*", "==", "~=", "&&", "||", "Add", "Mult", "Eq", "NotEq"}
_MIRRORED = {">": "<", ">=": "<=", "Gt": "Lt", "GtE": "LtE"}
_SYNONYMS = {"numel": "length", "rem": "mod", ".'": "'", "!=": "~="}

_outline = lru_cache(maxsize=256)(outline)  # one file often holds several routines


class Piece(NamedTuple):
    """A statement, where it stands."""

    path: PurePosixPath
    lines: range
    shape: str


@dataclass
class Fingerprint:
    """Of a routine and of the student's own functions that it calls."""

    student: str
    files: Files
    spans: list[tuple[PurePosixPath, range]] = field(default_factory=list)
    pieces: list[Piece] = field(default_factory=list)
    traits: list[Trait] = field(default_factory=list)
    own_names: set[str] = field(default_factory=set)

    @property
    def suffix(self) -> str:
        return self.spans[0][0].suffix

    def edit(self, repair: RepairResult) -> tuple[str, ...]:
        """A repair's words and signs, with the student's own names numbered as they appear."""
        comment = "%.*" if repair["file"].endswith(".m") else "#.*"
        text = re.sub(comment, "", f"{repair['before']}\n→\n{repair['after']}")
        numbers: dict[str, str] = {}
        return tuple(
            numbers.setdefault(word, f"${len(numbers)}") if word in self.own_names else word
            for word in re.findall(r"\w+|[^\s;]", text)
        )


def fingerprint(
    student: str, files: Files, path: PurePosixPath, routine: str, skipped: Collection[str]
) -> Fingerprint:
    """Of the `routine` in `path`. Calls of the `skipped` functions are not followed."""
    own = _functions(files, path)
    here = _outlined(files, path)
    named = [name for name in here if name.lower() == routine.lower()]
    # MATLAB goes by the file's name, and a test program is a script.
    main = next((name for name in [*named, *here] if here[name].statements), SCRIPT)
    waiting, followed = [(path, here[main])], {main, *skipped}
    found = Fingerprint(student, files)
    counts: Counter[str] = Counter()
    helpers = own.keys() - skipped
    for where, function in waiting:
        found.spans.append((where, function.lines))
        shaper = _Shaper(function, helpers)
        found.own_names |= shaper.origins.keys() | helpers
        for statement in function.statements:
            found.pieces.append(Piece(where, statement.lines, shaper.shape(statement.term).text))
            counts.update(shaper.traits(statement))
        waiting += [own[name] for name in sorted(shaper.called - followed)]
        followed |= shaper.called
    found.traits = [(trait, n) for trait, count in counts.items() for n in range(count)]
    return found


def given_traits(files: Files) -> set[str]:
    """Those of all the code that the course handed out."""
    traits: set[str] = set()
    for path in (path for path in files if path.suffix in CODE):
        for function in _outlined(files, path).values():
            shaper = _Shaper(function, _functions(files, path).keys())
            traits.update(trait for each in function.statements for trait in shaper.traits(each))
    return traits


def _outlined(files: Files, path: PurePosixPath) -> dict[str, Function]:
    source = files.get(path, b"")[:_MOST_BYTES].decode(errors="replace")
    return _outline(re.sub(r"\r\n?", "\n", source).encode(), path.suffix)


def _functions(files: Files, path: PurePosixPath) -> dict[str, tuple[PurePosixPath, Function]]:
    """All that `path` may call: its own functions before those beside it, and those first."""
    alike = [each for each in files if each.suffix == path.suffix]
    found: dict[str, tuple[PurePosixPath, Function]] = {}
    for each in sorted(alike, key=lambda each: (each != path, each.parent != path.parent, each)):
        functions = [pair for pair in _outlined(files, each).items() if pair[0] != SCRIPT]
        if each.suffix == ".m" and each != path:  # only the first is seen from outside
            functions = [(each.stem, function) for _, function in functions[:1]]
        for name, function in functions:
            found.setdefault(name, (each, function))
    return found


class _Shape(NamedTuple):
    text: str
    leaves: int
    variables: tuple[str, ...]  # in the order in which they stand in the text
    large_parts: tuple[str, ...]


class _Shaper:
    """Gives the shapes in one function, and notes which of the `helpers` they call."""

    def __init__(self, function: Function, helpers: Collection[str]) -> None:
        self._helpers = helpers
        self.called: set[str] = set()
        assigned = [name for each in function.statements for name in each.assigns]
        self.origins: Mapping[str, str] = dict.fromkeys([*function.inputs, *assigned], "")
        firsts = {name: each for each in function.statements[::-1] for name in each.assigns}
        self.origins = {
            **{name: self.shape(statement.term).text for name, statement in firsts.items()},
            **{name: f"input {n}" for n, name in enumerate(function.inputs)},
        }

    def traits(self, statement: Clause) -> Iterator[str]:
        shape = self.shape(statement.term)
        yield from dict.fromkeys([shape.text, *shape.large_parts])
        yield from (f"{shape.text} uses {self.origins[name]}" for name in shape.variables)

    def shape(self, term: Term) -> _Shape:
        if term.kind == "name" and term.text in self.origins:
            return _Shape("variable", 1, (term.text,), ())
        if term.kind == "name" and term.text in self._helpers:
            self.called.add(term.text)
            return _Shape("helper", 1, (), ())
        parts = [self.shape(part) for part in term.parts]
        kind = _SYNONYMS.get(term.kind, term.kind)
        if kind in _MIRRORED:
            kind, parts = _MIRRORED[kind], parts[::-1]
        elif kind in _COMMUTING:
            parts.sort(key=lambda part: part.text)
        text = f"{kind} {_SYNONYMS.get(term.text, term.text)}({','.join(x.text for x in parts)})"
        leaves = sum(part.leaves for part in parts) or 1
        large = [text] * (leaves >= _LEAST_PART and len(parts) > 1)
        return _Shape(
            text,
            leaves,
            tuple(name for part in parts for name in part.variables),
            (*(each for part in parts for each in part.large_parts), *large),
        )
