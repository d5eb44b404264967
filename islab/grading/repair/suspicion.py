"""Which statements to edit first: those that feed what is wrong, and nothing that is right."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from itertools import chain
from pathlib import PurePosixPath
from typing import NamedTuple

from islab.grading.repair.code.scope import Scope
from islab.grading.repair.code.tree import Kind, Part

# What is added to the cost of an edit, by where it is.
_AT_THE_CRASH, _FEEDS_IT, _LOOSE_END = -1.2, -0.3, -0.8
_FEEDS_ONLY_SOME, _FEEDS_A_RIGHT_OUTPUT, _ELSEWHERE = 0.7, 1.2, 2.2

Want = tuple[Part, str]  # a statement, and which of the variables that it sets; "" for all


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
        self._constants = [s for scope in self._named[""] for s in scope.statements[1:]]
        self.reached = self._behind(_wholly([*routine.statements, *self._constants]))
        self._crashed = [
            statement
            for statement in self.reached
            if symptoms.crash == (scopes[self._scope_of[statement]].name, statement.line)
        ]
        self._cleared: set[Part] = set()
        if self._crashed:
            self._guilty = self._common = self._behind(_wholly(self._crashed))
        else:
            wrong = [_sources(routine, [position]) for position in symptoms.wrong]
            self._guilty = self._behind(chain(*wrong)) or self.reached
            # One slip must feed every wrong output.
            self._common = self._guilty.intersection(*filter(None, map(self._computing, wrong)))
            right = _sources(routine, symptoms.right)
            # With no output wrong, the fault is in choosing a model, and may be in a loop.
            self._cleared = self._computing(right) if wrong else self._behind(right, control=False)
        self.costs = {statement: self._cost(statement) for statement in self._scope_of}

    def _cost(self, statement: Part) -> float:
        scope = self._scope_of[statement]
        if statement in self._crashed:
            return _AT_THE_CRASH
        if statement.kind in (Kind.FUNCTION, Kind.RETURN):
            return 0
        written = _writes(statement)
        if statement.kind is Kind.ASSIGN and written.isdisjoint(_all_reads(scope)):
            return _LOOSE_END  # a value that nothing uses
        if statement not in self._guilty:
            return _ELSEWHERE
        if any(written & _reads(each) for each in self._crashed):
            return _FEEDS_IT
        if statement in self._cleared:
            return _FEEDS_A_RIGHT_OUTPUT
        return 0 if statement in self._common else _FEEDS_ONLY_SOME

    def cost_of_setting(self, name: str, scope: Scope) -> float:
        """For a new statement, that of the likeliest among those that use its variable."""
        users = [s for s in scope.statements if name in _reads(s) or name in _writes(s)]
        return max(_FEEDS_IT, min((self.costs[user] for user in users), default=0))

    def _computing(self, wanted: Iterable[Want]) -> set[Part]:
        """What the values of `wanted` pass through, and the loops and branches around that."""
        found = self._behind(wanted, control=False)
        around = (outer for statement in found for outer in statement.around())
        return found | {each for each in around if each.kind in (Kind.LOOP, Kind.IF)}

    def _behind(self, wanted: Iterable[Want], control: bool = True) -> set[Part]:
        """The `wanted` statements and all that they depend on: with `control`, tests too."""
        found: set[Want] = set()
        waiting = list(wanted)
        while waiting:
            if (want := waiting.pop()) in found:
                continue
            found.add(want)
            statement, name = want
            scope, reads = self._scope_of[statement], _reads(statement)
            waiting += [
                (other, each)
                for other in [*scope.statements, *self._constants]
                for each in _writes(other) & reads
                if _may_precede(other, statement) and (control or other.kind is not Kind.LOOP)
            ]
            for callee in self._called_by(statement):
                waiting += _sources(callee, _positions(statement, name)) or _wholly(
                    callee.statements
                )
            if control:
                waiting += _wholly(s for s in statement.around() if s.kind in (Kind.LOOP, Kind.IF))
            if control and statement.kind is Kind.LOOP:  # its break and continue
                waiting += _wholly(s for s in statement.walk() if s.is_statement and not s.parts)
        return {statement for statement, _ in found}

    def _called_by(self, statement: Part) -> list[Scope]:
        names = _reads(statement) | {part.word for part in statement.own()} - {""}
        own = self._scope_of[statement]
        return [callee for name in names for callee in self._named[name] if callee is not own]


def _wholly(statements: Iterable[Part]) -> list[Want]:
    return [(statement, "") for statement in statements]


def _positions(statement: Part, name: str) -> list[int]:
    """Which output of a call `name` is, as in [a, b] = f(x)."""
    targets = statement.parts[0].parts if statement.parts[0].kind is Kind.LIST else []
    return [n for n, target in enumerate(targets) if target.text == name]


def _sources(function: Scope, positions: Collection[int]) -> list[Want]:
    """The statements that give the outputs at `positions`; none if that is not plain."""
    returns = [s for s in function.statements if s.kind is Kind.RETURN and s.parts]
    lists = [each.parts[0] for each in returns] or [function.function.parts[1]]
    if any(each.kind is not Kind.LIST for each in lists):
        return []
    outputs = [each.parts[n] for each in lists for n in positions if n < len(each.parts)]
    names = {part.text for output in outputs for part in output.walk()}
    return [(s, name) for s in function.statements for name in _writes(s) & names]


def _loops_around(statement: Part) -> set[Part]:
    return {each for each in statement.around() if each.kind is Kind.LOOP}


def _may_precede(one: Part, other: Part) -> bool:
    return one.start < other.start or not _loops_around(one).isdisjoint(other.around())


@lru_cache(maxsize=1024)
def _writes(statement: Part) -> set[str]:
    """Also the object of a method that is called for its effect, as in x.append(1)."""
    acts = statement.kind is Kind.STATEMENT
    names = (part for part in statement.own() if part.kind is Kind.NAME)
    return _with_owners(p for p in names if p.is_target or (acts and p.is_first_of(Kind.METHOD)))


@lru_cache(maxsize=1024)
def _reads(statement: Part) -> set[str]:
    return _with_owners(p for p in statement.own() if p.kind is Kind.NAME and not p.is_target)


def _with_owners(names: Iterable[Part]) -> set[str]:
    """To use model.P is to use model."""
    return {text for name in names for text in (name.text, name.text.split(".")[0])}


def _all_reads(scope: Scope) -> set[str]:
    return {name for statement in scope.statements for name in _reads(statement)}
