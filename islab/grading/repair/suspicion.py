"""Which statements to edit first: those that feed what is wrong, and nothing that is right."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from islab.grading.repair.code.scope import Scope
from islab.grading.repair.code.tree import Kind, Part

# What is added to the cost of an edit, by where it is.
_AT_THE_CRASH, _FEEDS_IT, _LOOSE_END = -1.2, -0.3, -0.8
_FEEDS_A_RIGHT_OUTPUT, _ELSEWHERE = 1.5, 2.5


class Symptoms(NamedTuple):
    """The outputs by their positions, or else the file and the line of a crash."""

    wrong: frozenset[int] = frozenset()
    right: frozenset[int] = frozenset()
    crash: tuple[str, int] | None = None


class Suspicion:
    """Follows the data back through the routine and the functions that it calls."""

    def __init__(
        self, scopes: Mapping[Scope, PurePosixPath], routine: Scope, symptoms: Symptoms
    ) -> None:
        self._named: dict[str, list[Scope]] = defaultdict(list)
        for scope, path in scopes.items():
            for name in {scope.function.word, path.stem} if scope.function.word else {""}:
                self._named[name].append(scope)
        self._scope_of = {statement: scope for scope in scopes for statement in scope.statements}
        self.reached = self._behind(routine.statements, constants=True)
        self._crashed = [
            statement
            for statement in self.reached
            if symptoms.crash == (scopes[self._scope_of[statement]].name, statement.line)
        ]
        if self._crashed:
            self._guilty, self._cleared = self._behind(self._crashed), set()
        else:
            wrong = self._behind(_sources(routine, symptoms.wrong))
            self._guilty = wrong if wrong and not symptoms.crash else self.reached
            self._cleared = self._behind(_sources(routine, symptoms.right, exact=True))

    def cost(self, statement: Part) -> float:
        scope = self._scope_of[statement]
        if statement in self._crashed:
            return _AT_THE_CRASH
        if statement.kind is Kind.FUNCTION:
            return 0
        written = _writes(statement)
        if statement.kind is Kind.ASSIGN and written.isdisjoint(_all_reads(scope)):
            return _LOOSE_END  # a value that nothing uses
        if statement not in self._guilty:
            return _ELSEWHERE
        if any(written & _reads(each) for each in self._crashed):
            return _FEEDS_IT
        return _FEEDS_A_RIGHT_OUTPUT * (statement in self._cleared)

    def cost_of_setting(self, name: str, scope: Scope) -> float:
        """For a new statement, that of the likeliest among those that use its variable."""
        users = [s for s in scope.statements if name in _reads(s) | _writes(s)]
        return max(_FEEDS_IT, min(map(self.cost, users), default=0))

    def _behind(self, statements: Iterable[Part], constants: bool = False) -> set[Part]:
        """`statements`, and all that they depend on."""
        found: set[Part] = set()
        waiting = list(statements)
        waiting += [s for scope in self._named[""] for s in scope.statements[1:] if constants]
        while waiting:
            if (statement := waiting.pop()) in found:
                continue
            found.add(statement)
            scope, reads = self._scope_of[statement], _reads(statement)
            waiting += [s for s in statement.around() if s.kind in (Kind.LOOP, Kind.IF)]
            if statement.kind is Kind.LOOP:  # break and continue
                waiting += [s for s in statement.walk() if s.is_statement and not s.parts]
            for other in [*scope.statements, *(s for c in self._named[""] for s in c.statements)]:
                if _writes(other) & reads and _may_precede(other, statement):
                    waiting.append(other)
            for name in reads | {part.word for part in statement.own()} - {""}:
                for callee in self._named.get(name, ()):
                    waiting += callee.statements if callee is not scope else []
        return found


def _sources(routine: Scope, positions: Collection[int], exact: bool = False) -> list[Part]:
    """The statements that give the outputs at `positions`. If in doubt, all, or none if `exact`."""
    lists: Sequence[Sequence[Part]] = [routine.function.parts[1].parts]
    returns = [s for s in routine.statements if s.kind is Kind.RETURN and s.parts]
    if returns:
        lists = [s.parts[0].parts if s.parts[0].kind is Kind.LIST else [] for s in returns]
    if not all(lists):
        return [] if exact else routine.statements
    names = {
        part.text
        for outputs in lists
        for position, output in enumerate(outputs)
        if position in positions
        for part in output.walk()
    }
    found = [s for s in routine.statements if _writes(s) & names]
    return found if exact else [*found, *returns][: len(found) or None]


def _may_precede(one: Part, other: Part) -> bool:
    loops = {each for each in one.around() if each.kind is Kind.LOOP}
    return one.start < other.start or not loops.isdisjoint(other.around())


def _writes(statement: Part) -> set[str]:
    """Also the object of a method that is called for its effect, as in x.append(1)."""
    return {
        part.text
        for part in statement.own()
        if part.kind is Kind.NAME
        and (part.is_target or (statement.kind is Kind.STATEMENT and part.is_first_of(Kind.METHOD)))
    } | {
        part.text.split(".")[0]
        for part in statement.own()
        if part.kind is Kind.NAME and part.is_target
    }


def _reads(statement: Part) -> set[str]:
    names = [p.text for p in statement.own() if p.kind is Kind.NAME and not p.is_target]
    return {*names, *(name.split(".")[0] for name in names)}


def _all_reads(scope: Scope) -> set[str]:
    return {name for statement in scope.statements for name in _reads(statement)}
