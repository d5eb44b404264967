"""What the instructor's function takes and returns, and which of the course's names each is."""

import ast
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from islab.grading.assignment.composition import Answer
from islab.grading.assignment.routines import ROUTINES, Routine
from islab.grading.collect.solutions import Files, Solution
from islab.grading.execute.calling import input_roles
from islab.grading.marking.forms import Yardstick
from islab.language import later
from islab.octave.session import Outputs

AS_TAUGHT = later("Compute the outputs as your course defines them.")
_UNNAMED = "output"


def declared(name: str, files: Files, solution: Solution) -> Routine:
    """The routine as its function line has it. Each output is its own role, for now."""
    course = ROUTINES.get(name)
    inputs = solution.inputs or (course.inputs if course else ("y",))
    roles = input_roles(inputs, course) if course else inputs
    outputs = solution.outputs if solution.matlab else _returned(files[solution.path], name)
    if not outputs or "varargout" in outputs:
        outputs = course.outputs if course else (_UNNAMED,)
    task = course.task if course else AS_TAUGHT
    return Routine(name, inputs[: len(roles)], outputs, task, None, roles, outputs)


def _returned(source: bytes, name: str) -> tuple[str, ...]:
    """Python has no outputs in its function line, so they are read from the last `return`."""
    with suppress(SyntaxError):
        for function in ast.parse(source).body:
            if isinstance(function, ast.FunctionDef) and function.name.lower() == name.lower():
                nodes = list(ast.walk(function))
                returns = [node for node in nodes if isinstance(node, ast.Return) and node.value]
                last = max(returns, key=lambda node: node.lineno, default=None)
                names = _names_in(last.value, nodes) if last else []
                return tuple(
                    each if each and each not in names[:n] else f"{_UNNAMED}{n + 1}"
                    for n, each in enumerate(names)
                )
    return ()


def _names_in(value: ast.expr | None, function: list[ast.AST]) -> list[str]:
    match value:
        case ast.Tuple(items) | ast.List(items):
            return [getattr(item, "id", "") for item in items]
        case ast.Dict(keys):
            return [str(getattr(key, "value", "")) for key in keys]
        case ast.Call(ast.Name(called), args, keywords) if called[0].isupper():  # a named tuple
            return [getattr(arg, "id", "") for arg in args] + [k.arg or "" for k in keywords]
        case ast.Name(variable):  # as in: best = ypred, sigma2, ...; return best
            for node in function:
                match node:
                    case ast.Assign([ast.Name(target)], ast.Tuple() as packed) if (
                        target == variable
                    ):
                        return _names_in(packed, function)
    return []


def with_roles(routine: Routine, reply: Outputs, ours: Answer, yardstick: Yardstick) -> Routine:
    """Each output is the course's of the same name, or else of nearly the same value, or place."""
    course = ROUTINES[routine.name].outputs
    by_name = {role.lower(): role for role in course}
    roles = {
        n: by_name[name.lower()]
        for n, name in enumerate(routine.outputs)
        if name.lower() in by_name
    }
    roles = {n: role for role, n in {role: n for n, role in roles.items()}.items()}
    distances = sorted(
        (yardstick.measure(role, ours[role], value).relative, n, role)
        for n, value in enumerate(reply)
        for role in course
    )
    for distance, n, role in distances:
        if distance < 0.2 and n not in roles and role not in roles.values():
            roles[n] = role
    if len(routine.outputs) == len(course):
        places = [n for n in range(len(course)) if n not in roles]
        roles |= zip(places, [role for role in course if role not in roles.values()], strict=True)
    found = tuple(roles.get(n, name) for n, name in enumerate(routine.outputs))
    return replace(routine, outputs=_named(routine.outputs, found), output_roles=found)


def _named(outputs: Sequence[str], roles: Sequence[str]) -> tuple[str, ...]:
    pairs = zip(outputs, roles, strict=True)
    return tuple(role if name.startswith(_UNNAMED) else name for name, role in pairs)
