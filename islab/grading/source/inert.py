"""Which statements can affect an output, found by following the data back from the outputs.

A statement is needed if an output depends on it, and is run as it stands. It is doubtful if it
could act in a way that the file does not show: a call whose result is unused may be a script,
or may set a global. It is then run, but its failure is ignored. All others are inert, and are
not run. So only a needed statement can cost a mark, whatever the others call.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from tree_sitter import Node

from islab.grading.source import statements as st
from islab.grading.source.statements import Names, Statement
from islab.octave.stand_ins import DRAWING


def _names(words: str) -> Names:
    return frozenset(words.encode().split())


_STOPS = _names("error throw rethrow throwAsCaller exit quit keyboard")
_READ_ANY_VARIABLE = _names("eval evalc evalin run who whos")
_REACH_OUTSIDE = _names("global persistent assignin evalin")
_HANDLE_MAKERS = _names("inputParser containers")
# These are beyond doubt. Knowing them only saves the time of trying them.
_HARMLESS = _names(
    DRAWING + "axis xlim ylim waitbar disp display fprintf warning tic toc format input"
)
_FIELD = re.compile(rb"\w+\.(\w+)\s*=")

# Two marks that travel with the live variables. No name has a space.
_ANY, _WORK_LEFT = b"any variable", b"work left"


@dataclass
class Relevance:
    """A file's statements, in the order of the text. Those inside an inert one are left out."""

    needed: list[Statement] = field(default_factory=list)
    doubtful: list[Statement] = field(default_factory=list)
    inert: list[Statement] = field(default_factory=list)


def inert_statements(root: Node) -> list[Node]:
    """The outermost statements that cannot affect an output; none if the tree is not to be trusted.

    >>> from islab.grading.source.trees import parse
    >>> root = parse(b"function y = f(t)\\ny = 2 * t; t = tiledlayout(2, 1); title(t, 'y')\\n")
    >>> [node.text for node in inert_statements(root)]
    [b't = tiledlayout(2, 1)', b"title(t, 'y')"]
    """
    return [statement.node for statement in relevance(root).inert]


def relevance(root: Node) -> Relevance:
    found = Relevance()
    if root.has_error or st.is_octave(root) or st.child(root, "class_definition"):
        return found
    functions = st.nested(root)
    acting = Names(_name(each) for each in functions if st.names(each) & _REACH_OUTSIDE)
    families = [[_Function(root, acting)]]
    for function in functions:
        members = list(_family(function))
        sharing = acting.union(map(_name, members[1:]))
        families.append([_Function(member, sharing) for member in members])
    if any(st.run_together(member.body) for family in families for member in family):
        return found
    for family in families:
        needed = _kept(family, doubting=False)
        doubts = any(member.doubtful - needed or _ANY in member.mentioned for member in family)
        kept = _kept(family, doubting=True) if doubts else needed
        for member in family:
            _sort(member.body, needed - _unread_fields(needed, root), kept | needed, found)
    return found


def _unread_fields(statements: set[Statement], root: Node) -> set[Statement]:
    """Those like `fit.R2 = ...`, where the file never names that field again.

    Another file may read it, so it is run. If it fails, that file fails too, and says why.
    """
    code = st.text(root)
    if re.search(rb"struct2|fieldnames|structfun|isfield|\.\(", code):
        return set()
    fields = {s: _FIELD.match(st.text(s.node)) for s in statements if s.kind == "assignment"}
    return {s for s, f in fields.items() if f and len(re.findall(rb"\b%s\b" % f[1], code)) == 1}


def _name(function: Node) -> bytes:
    return st.text(function.child_by_field_name("name"))


def _family(function: Node) -> Iterator[Node]:
    """A function and those nested in it, which share its variables."""
    yield function
    for inner in st.nested(function):
        yield from _family(inner)


def _sort(
    block: list[Statement], needed: set[Statement], kept: set[Statement], found: Relevance
) -> None:
    for statement in block:
        if statement not in needed and statement not in kept:
            found.inert.append(statement)
            continue
        (found.needed if statement in needed else found.doubtful).append(statement)
        for inner in statement.blocks:
            _sort(inner, needed, kept, found)


class _Function:
    """A function or a script, and those of its statements that matter of themselves."""

    def __init__(self, node: Node, acting: Names) -> None:
        """`acting` names the file's functions that can change more than their outputs."""
        self.body = st.body(node)
        self.all = list(st.flattened(self.body))
        self.outputs = st.outputs(node) if node.parent else Names([_ANY])
        self.globals = Names().union(*(s.writes for s in self.all if s.kind == "global"))
        self.persistent = Names().union(*(s.writes for s in self.all if s.kind == "persistent"))
        self.essential = {s for s in self.all if _stops(s) or s.reads & acting}
        self.doubtful: set[Statement] = set()

        given = st.inputs(node)
        variables = given.union(*(s.writes for s in self.all))
        assignments = [s for s in self.all if s.kind == "assignment"]
        handles = Names().union(*(s.writes for s in assignments if s.head in _HANDLE_MAKERS))
        # An input, or a copy, may be a handle through which another's object is changed.
        borrowed = given.union(*(s.writes for s in assignments if s.head in given | handles))
        for s in self.all:
            if s.reads & _READ_ANY_VARIABLE:
                s.reads |= {_ANY}
            if s.kind == "call" and _may_act(s, variables):
                self.doubtful.add(s)
                s.writes |= s.reads & handles
                if s.node.type == "field_expression":  # a method may change its object
                    s.writes |= {s.head} & variables
                if st.text(s.node) == s.head:  # it may be a script
                    s.reads |= {_ANY}
            elif s.kind == "assignment" and (_ANY in s.reads or (s.writes - s.replaces) & borrowed):
                self.doubtful.add(s)
        self.mentioned = self.outputs.union(*(s.reads | s.writes for s in self.all))

    def probes(self, block: list[Statement]) -> set[Statement]:
        """The statements of a `try` that may be there only to see whether they fail."""
        read = Names().union(*(s.reads for s in self.all))
        return {
            s
            for s in st.flattened(block)
            if s in self.doubtful or (s.kind == "assignment" and not s.writes & read)
        }


def _stops(statement: Statement) -> bool:
    if statement.kind == "while":
        endless = statement.reads <= {b"true"}
        return endless and all(s.kind != "break" for s in st.flattened(statement.blocks[0]))
    return statement.kind == "call" and statement.head in _STOPS


def _may_act(call: Statement, variables: Names) -> bool:
    if call.head in variables:  # a method or a function handle, unless it is only shown
        return st.text(call.node) != call.head
    return bool(call.head) and call.head not in _HARMLESS


def _kept(family: list[_Function], *, doubting: bool) -> set[Statement]:
    """The statements that the outputs depend on, and when `doubting`, the doubtful ones too."""
    kept: set[Statement] = set()
    wanted = Names().union(*(member.outputs for member in family))
    while True:
        for member in family:
            # These may be read after the function has returned.
            lasting = member.persistent.union(*(m.mentioned for m in family if m is not member))
            flow = _Flow(member, kept, member.globals | (lasting & wanted), doubting)
            flow.before(member.body, member.outputs)
        read = wanted.union(*(statement.reads for statement in kept))
        if read == wanted or (len(family) == 1 and not family[0].persistent):
            return kept
        wanted = read


class _Flow:
    """Goes backwards through a function, with the variables whose present values will matter."""

    def __init__(
        self, function: _Function, kept: set[Statement], always: Names, doubting: bool
    ) -> None:
        self.function, self.kept, self.always, self.doubting = function, kept, always, doubting
        self.forced = function.essential | (function.doubtful if doubting else set())
        self.loops: list[Statement] = []  # those that we are in
        self.at_top: dict[Statement, Names] = {}  # of each loop

    def before(self, block: list[Statement], live: Names) -> Names:
        """What is live before `block`, given what is live after it."""
        for statement in reversed(block):
            if statement.kind in ("for", "while"):
                live = self._loop(statement, live)
            elif statement.kind == "try":
                live = self._try(statement, live)
            elif statement.blocks:
                live = self._branches(statement, live)
            elif statement.kind == "return":
                if _WORK_LEFT in live:
                    live = self._keep(statement, live | self.function.outputs)
            elif statement.kind in ("break", "continue"):
                if self.loops and self.loops[-1] in self.kept:
                    live = self._keep(statement, live | self.at_top[self.loops[-1]])
            elif self._matters(statement, live):
                live = self._keep(statement, live - statement.replaces)
        return live

    def _keep(self, statement: Statement, live: Names) -> Names:
        self.kept.add(statement)
        return live.union(statement.reads, [_WORK_LEFT])

    def _matters(self, statement: Statement, live: Names) -> bool:
        return (
            not statement.writes.isdisjoint(live)
            or not statement.writes.isdisjoint(self.always)
            or statement in self.forced
            or any(not self.kept.isdisjoint(block) for block in statement.blocks)
            or (self.doubting and _ANY in live and statement.kind == "assignment")
        )

    def _branches(self, statement: Statement, live: Names) -> Names:
        live = live.union(*[self.before(block, live) for block in statement.blocks])
        return self._keep(statement, live) if self._matters(statement, live) else live

    def _loop(self, loop: Statement, after: Names) -> Names:
        self.loops.append(loop)
        top, known = after | self.at_top.get(loop, after), None
        while known != (top, loop in self.kept):
            known, self.at_top[loop] = (top, loop in self.kept), top
            top |= self.before(loop.blocks[0], top) - loop.replaces
            if self._matters(loop, after):
                top = self._keep(loop, top)
        self.loops.pop()
        return top

    def _try(self, statement: Statement, after: Names) -> Names:
        attempt, rescue = statement.blocks[0], statement.blocks[1] if statement.blocks[1:] else []
        on_failure = self.before(rescue, after) - statement.writes
        if any(s in self.kept and not s.blocks and not _stops(s) for s in st.flattened(rescue)):
            self.forced |= self.function.probes(attempt)
        always, self.always = self.always, self.always | on_failure  # any statement may fail
        live = self.before(attempt, after) | on_failure
        self.always = always
        return self._keep(statement, live) if self._matters(statement, after) else live
