"""MATLAB that Octave rejects: made to run where that is safe, and else left to a person."""

import re

_ARGUMENTS = re.compile(r"^[ \t]*arguments\b[^\n=]*\n.*?^[ \t]*end\b", re.MULTILINE | re.DOTALL)
_STRING = re.compile(r'(\+[ \t]*)?"[^"\n]*"([ \t]*\+)?')
_BEYOND = re.compile(
    r"""
    "\s*\+ | \+\s*"
    | \b(?:sum|mean|median|std|var|min|max|prod|any|all)\(.*['"](?:all|omit\w+)['"]
    | ^\s*arguments\b
    """,
    re.VERBOSE | re.MULTILINE,
)


def for_octave(source: str) -> str:
    """Without `arguments` blocks, and with joined strings cut short; the lines keep their numbers.

    Octave adds "a" + p + "bc" as numbers, which fails unless the lengths agree. Such text only
    ends in a title or a message.

    >>> for_octave('title("Degree " + p + " fitted"); disp("done")')
    'title("?" + p + "?"); disp("done")'
    """
    source = _ARGUMENTS.sub(lambda block: "%arguments" + "\n" * block[0].count("\n"), source)
    return _STRING.sub(lambda s: f'{s[1] or ""}"?"{s[2] or ""}' if s[1] or s[2] else s[0], source)


def beyond_octave(source: str) -> bool:
    """Whether an error in this source may be Octave's fault."""
    return bool(_BEYOND.search(source))
