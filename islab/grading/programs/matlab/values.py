"""The values that pass to and from Octave, and the ways in which MATLAB reads its arguments."""

from typing import Any

import numpy as np

from islab.grading.programs.matlab.scene import Graphic, Scene

Arguments = list[Any]


def decoded(told: Any) -> Any:
    """From islab_ask's JSON: a str, a matrix, a list for a cell or several lines, or None."""
    if not isinstance(told, dict):
        return [decoded(each) for each in told] if isinstance(told, list) else None
    numbers = np.array(told.get("text", told.get("real")), dtype=float)
    if "imag" in told:
        numbers = numbers + 1j * np.array(told["imag"], dtype=float)
    matrix = numbers.reshape(
        (told["rows"] if numbers.size else 0, -1 if numbers.size else 0), order="F"
    )
    if "text" not in told:
        return matrix
    lines = [bytes(row.astype(np.uint8)).decode(errors="replace") for row in matrix]
    return lines if len(lines) > 1 else "".join(lines)


def literal(value: Any) -> str:
    """As Octave code. A text goes by its character codes, so it is never read as code.

    >>> literal([[1.5, np.inf]]), literal(["ab", None])
    ('[1.5 inf]', '{char([97 98]), []}')
    """
    if isinstance(value, str):
        return f"char([{' '.join(map(str, value.encode()))}])" if value else "''"
    if isinstance(value, Graphic):
        return repr(value.handle)
    if isinstance(value, list) and value and all(isinstance(each, Graphic) for each in value):
        return f"[{'; '.join(map(literal, value))}]"
    if isinstance(value, list) and any(isinstance(each, str | np.ndarray) for each in value):
        return f"{{{', '.join(map(literal, value))}}}"
    if isinstance(value, bool):
        return str(value).lower()
    rows = np.atleast_2d(np.real([] if value is None else value)).tolist()
    return f"[{'; '.join(' '.join(map(repr, row)) for row in rows)}]"


def as_text(value: Any) -> str:
    """What MATLAB shows for a String property."""
    if isinstance(value, list):
        return "\n".join(map(as_text, value))
    if isinstance(value, np.ndarray):
        return "\n".join(f"{number:.5g}" for number in value.ravel()[:50])
    return value if isinstance(value, str) else ""


def word(value: Any) -> str:
    return value.lower() if isinstance(value, str) else ""


def target(scene: Scene, args: Arguments, *kinds: str) -> tuple[Graphic, Arguments]:
    """The axes, or object of these kinds, that the arguments name; the current axes if none."""
    found = scene.find(args[0]) if args else []
    if found and found[0].kind in ("axes", *kinds):
        return found[0], args[1:]
    for n, name in enumerate(args[:-1]):
        if word(name) == "parent" and (found := scene.find(args[n + 1])):
            return found[0], args[:n] + args[n + 2 :]
    return scene.gca(), args


def paired(args: Arguments) -> list[tuple[str, Any]]:
    """The name-value pairs that end `args`."""
    args = args[len(args) % 2 :]
    return [(name, x) for name, x in zip(args[::2], args[1::2], strict=True) if word(name)]
