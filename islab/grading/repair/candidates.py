"""Every version that is one edit away from a given one, the likeliest first."""

from collections.abc import Collection, Iterator
from itertools import pairwise
from pathlib import PurePosixPath

from islab.grading.collect.solutions import HELPERS
from islab.grading.repair.code.idioms import IDIOMS, PYTHON
from islab.grading.repair.code.scope import Scope
from islab.grading.repair.code.tree import Kind, Part
from islab.grading.repair.edits.counting import counting_edits, together
from islab.grading.repair.edits.edit import Edit
from islab.grading.repair.edits.formulas import formula_edits, reordered, siblings
from islab.grading.repair.edits.names import import_edits, renamings, with_an_item
from islab.grading.repair.edits.statements import missing_statements, statement_edits
from islab.grading.repair.edits.syntax import syntax_edits
from islab.grading.repair.edits.values import value_edits
from islab.grading.repair.suspicion import Suspicion, Symptoms
from islab.grading.repair.versions import Version

_MOST_BYTES = 30_000  # of a file that is searched
_MOST_STATEMENTS = 300  # the most suspected

Placed = tuple[PurePosixPath, Edit]
Trusted = Collection[tuple[PurePosixPath, str]]  # routines, by their files and names


def candidates(
    version: Version, own: PurePosixPath, routine: str, trusted: Trusted, symptoms: Symptoms
) -> Iterator[Version]:
    """Of the `routine` in the file `own`, and all that it calls but the `trusted` routines."""
    seen = {(path, version.source(path)) for path in version.original}
    edits = sorted(_edits(version, own, routine, trusted, symptoms), key=lambda each: each[1].cost)
    for path, edit in edits:
        spans = sorted(splice[:2] for splice in edit.splices)
        if all(one[1] <= other[0] for one, other in pairwise(spans)):
            candidate = version.after(path, edit)
            if (path, candidate.code) not in seen:
                seen.add((path, candidate.code))
                yield candidate


def _edits(
    version: Version, own: PurePosixPath, routine: str, trusted: Trusted, symptoms: Symptoms
) -> Iterator[Placed]:
    idioms = IDIOMS[own.suffix]
    scopes: dict[Scope, PurePosixPath] = {}
    for path, code in version.files.items():
        theirs = path.suffix == own.suffix and HELPERS not in path.parents
        if not theirs or len(code) > _MOST_BYTES:
            continue
        functions = idioms.functions(code)
        blamed = path == own or (symptoms.crash and symptoms.crash[0] == path.name)
        if functions is None and blamed:
            yield from ((path, edit) for edit in syntax_edits(code.decode("latin-1"), idioms))
        elif blamed and symptoms.crash and idioms is PYTHON:
            modules = [
                each.stem
                for each in version.original
                if each.stem.isascii() and each.stem.isidentifier()
            ]
            yield from ((path, edit) for edit in import_edits(code.decode("latin-1"), modules))
        for function in functions or ():
            if (path, function.word.lower()) not in trusted:
                scopes[Scope(function, idioms)] = path
    here = [scope for scope, path in scopes.items() if path == own]
    if not here:
        return
    main = next((s for s in here if s.function.word.lower() == routine.lower()), here[0])
    suspicion = Suspicion(scopes, main, symptoms)
    reached = [(s, scope) for scope in scopes for s in scope.statements if s in suspicion.reached]
    reached.sort(key=lambda pair: suspicion.costs[pair[0]])
    for statement, scope in reached[:_MOST_STATEMENTS]:
        path, extra = scopes[scope], suspicion.costs[statement]
        for edit in _of_statement(statement, scope):
            yield path, edit._replace(cost=edit.cost + extra)
        for block in statement.blocks if scope.function.word else ():
            for edit, name in missing_statements(block, scope):
                yield path, edit._replace(cost=edit.cost + suspicion.cost_of_setting(name, scope))


def _of_statement(statement: Part, scope: Scope) -> Iterator[Edit]:
    yield from renamings(statement, scope)
    if statement.kind is Kind.RETURN and statement.parts and statement.parts[0].kind is Kind.LIST:
        yield from with_an_item(statement.parts[0], scope)
    if statement.kind is Kind.FUNCTION:
        yield from with_an_item(statement.parts[1], scope)
        for declared in statement.parts[:2]:
            yield from reordered(declared, scope.idioms)
        for output in statement.parts[1].parts:
            yield from value_edits(output, scope)
        return
    yield from statement_edits(statement, scope)
    yield from siblings(statement, scope.idioms) if statement.head or not statement.parts else ()
    yield from together(statement, scope)
    for part in statement.own():
        yield from formula_edits(part, scope)
        yield from counting_edits(part, scope)
        yield from value_edits(part, scope)
